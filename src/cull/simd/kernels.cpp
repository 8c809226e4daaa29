#include "cull/simd/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/simd/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "cull/simd/id_kernel-inl.hpp"
#include "cull/simd/outcome_kernel-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {
namespace {

template <int kRows>
void runOnRows(const PackedIndex& index, Pass& pass) {
  if (pass.instrumented() || pass.ids.empty()) return OutcomeKernel<kRows>(index, pass).run();
  IdKernel<kRows>(index, pass).run();
}

}  // namespace

void runKernelOnTarget(const PackedIndex& index, Pass& pass) {
  if (index.packets().levels.front().rows == kAabbRows) return runOnRows<kAabbRows>(index, pass);
  runOnRows<kBoxRows>(index, pass);
}

PacketBounds measurePacketOnTarget(Rows packet, int rows, LaneMask wanted) {
  PacketBounds result{0, {glm::vec3(kHuge), glm::vec3(-kHuge)}, 0, 0};
  for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
    const Rows lanes = packet.from(lane);
    Floats radius = hn::Zero(kFloats);
    const auto boundsOn = [&](int k, Floats& low, Floats& high) HWY_ATTR {
      if (rows == kAabbRows) {
        low = load(lanes[k]);
        high = load(lanes[3 + k]);
      } else {
        const Floats half = hn::Add(hn::Add(hn::Abs(load(lanes[3 + k])), hn::Abs(load(lanes[6 + k]))),
                                    hn::Abs(load(lanes[9 + k])));
        low = hn::Sub(load(lanes[k]), half);
        high = hn::Add(load(lanes[k]), half);
      }
    };
    Floats low;
    Floats high;
    auto regular = hn::LoadMaskBits(kFloats, bytesOf(wanted, lane).data());
    Floats magnitude = hn::Zero(kFloats);
    for (int k = 0; k < 3; ++k) {
      boundsOn(k, low, high);
      regular = hn::And(regular, hn::Le(low, high));
      radius = hn::MulAdd(hn::Sub(high, low), splat(rows == kAabbRows ? 1 : 0.5F), radius);
      magnitude = hn::Add(magnitude, hn::Max(hn::Abs(low), hn::Abs(high)));
    }
    regular = hn::And(regular, hn::Le(magnitude, hn::Set(kFloats, kMaxFloatMagnitude)));
    result.regular |= static_cast<LaneMask>(bitsOf(regular) << lane);
    const auto greatest = [&](Floats values) HWY_ATTR {
      return hn::GetLane(hn::MaxOfLanes(kFloats, hn::IfThenElse(regular, values, hn::Set(kFloats, -kHuge))));
    };
    result.radius = std::max(result.radius, greatest(radius));
    result.magnitude = std::max(result.magnitude, greatest(magnitude));
    for (int k = 0; k < 3; ++k) {
      boundsOn(k, low, high);
      result.bounds.min[k] = std::min(result.bounds.min[k], -greatest(hn::Neg(low)));
      result.bounds.max[k] = std::max(result.bounds.max[k], greatest(high));
    }
  }
  return result;
}

std::int64_t thisTarget() { return HWY_TARGET; }

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull::detail {

HWY_EXPORT(runKernelOnTarget);
HWY_EXPORT(measurePacketOnTarget);
HWY_EXPORT(thisTarget);

void runKernel(const PackedIndex& index, Pass& pass) { HWY_DYNAMIC_DISPATCH(runKernelOnTarget)(index, pass); }

PacketBounds measurePacket(Rows packet, int rows, LaneMask lanes) {
  return HWY_DYNAMIC_DISPATCH(measurePacketOnTarget)(packet, rows, lanes);
}

std::int64_t chosenTarget() { return HWY_DYNAMIC_DISPATCH(thisTarget)(); }

}  // namespace cull::detail

std::string_view cull::inspect::simdTarget() {
  const std::string_view target = hwy::TargetName(detail::chosenTarget());
  return target.starts_with("AVX3") ? "AVX-512" : target;
}
#endif
