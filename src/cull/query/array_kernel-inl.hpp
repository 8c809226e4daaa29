// The filter on the caller's own array.
//
// Most boxes are far from every plane, and their centre and radius settle them. The others queue up, so that
// the full filter also runs on whole vectors.
#if defined(CULL_QUERY_ARRAY_KERNEL) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_QUERY_ARRAY_KERNEL
#undef CULL_QUERY_ARRAY_KERNEL
#else
#define CULL_QUERY_ARRAY_KERNEL
#endif

#include <cstring>

#include "cull/classify.hpp"
#include "cull/query/refine-inl.hpp"
#include "cull/store/leaves.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR
template <class FloatsAt>
HWY_INLINE std::array<Floats, 4> transposed(FloatsAt floats_at) {
  const float* four = floats_at(0);
  return {splat(four[0]), splat(four[1]), splat(four[2]), splat(four[3])};
}
#else
/// Each block of four lanes gets the floats of its first lane, counting from `lane`.
template <class Tag, class FloatsAt>
HWY_INLINE hn::Vec<Tag> loadBlocks(Tag tag, FloatsAt floats_at, std::uint32_t lane) {
  if constexpr (hn::MaxLanes(Tag{}) == 4) {
    return hn::LoadU(tag, floats_at(lane));
  } else {
    constexpr hn::Half<Tag> kHalf;
    return hn::Combine(tag, loadBlocks(kHalf, floats_at, lane + hn::MaxLanes(kHalf)),
                       loadBlocks(kHalf, floats_at, lane));
  }
}

/// The four floats at `floats_at(lane)` for each lane, as four rows.
template <class FloatsAt>
HWY_INLINE std::array<Floats, 4> transposed(FloatsAt floats_at) {
  constexpr hn::Repartition<std::uint64_t, FloatTag> kPairs;
  const std::array<Floats, 4> in = {loadBlocks(kFloats, floats_at, 0), loadBlocks(kFloats, floats_at, 1),
                                    loadBlocks(kFloats, floats_at, 2), loadBlocks(kFloats, floats_at, 3)};
  const auto low01 = hn::BitCast(kPairs, hn::InterleaveLower(kFloats, in[0], in[1]));
  const auto low23 = hn::BitCast(kPairs, hn::InterleaveLower(kFloats, in[2], in[3]));
  const auto high01 = hn::BitCast(kPairs, hn::InterleaveUpper(kFloats, in[0], in[1]));
  const auto high23 = hn::BitCast(kPairs, hn::InterleaveUpper(kFloats, in[2], in[3]));
  return {hn::BitCast(kFloats, hn::InterleaveLower(kPairs, low01, low23)),
          hn::BitCast(kFloats, hn::InterleaveUpper(kPairs, low01, low23)),
          hn::BitCast(kFloats, hn::InterleaveLower(kPairs, high01, high23)),
          hn::BitCast(kFloats, hn::InterleaveUpper(kPairs, high01, high23))};
}
#endif

/// A vector of boxes, measured as a set would have done when it took them.
template <int kRows>
struct MeasuredBoxes {
  /// `floats_at(lane)` is an Aabb or a Box.
  template <class FloatsAt>
  HWY_INLINE MeasuredBoxes(FloatsAt floats_at, float floor) : MeasuredBoxes(floor, rowsOf(floats_at)) {}

  BoxVector<kRows> boxes;
  Floats radius;  ///< No point of a box is farther from its centre.
  hn::Mask<FloatTag> regular;
  unsigned empty = 0;

 private:
  template <class FloatsAt>
  static HWY_INLINE std::array<Floats, kRows> rowsOf(FloatsAt floats_at) {
    const auto from = [&](int row) HWY_ATTR {
      return transposed([&](std::uint32_t lane) HWY_ATTR { return floats_at(lane) + row; });
    };
    const std::array<Floats, 4> a = from(0);
    const std::array<Floats, 4> b = from(4 - (kRows == kAabbRows ? 2 : 0));
    if constexpr (kRows == kAabbRows) {
      return {a[0], a[1], a[2], a[3], b[2], b[3]};
    } else {
      const std::array<Floats, 4> c = from(8);
      return {a[0], a[1], a[2], a[3], b[0], b[1], b[2], b[3], c[0], c[1], c[2], c[3]};
    }
  }

  HWY_INLINE MeasuredBoxes(float floor, const std::array<Floats, kRows>& rows)
      : boxes([&](int row) HWY_ATTR { return rows[row]; }, hn::Zero(kFloats)), radius(hn::Zero(kFloats)) {
    for (int k = 0; k < kRows - 3; k += 3)
      radius = hn::Add(radius, sumOfAbs(boxes.half[k], boxes.half[k + 1], boxes.half[k + 2]));
    const Floats magnitude = hn::Add(radius, sumOfAbs(boxes.center[0], boxes.center[1], boxes.center[2]));
    boxes.margin = hn::MulAdd(magnitude, splat(kFloatMargin), splat(floor + kFloatUnderflow));
    regular = hn::Le(magnitude, splat(kMaxFloatMagnitude));
    if constexpr (kRows == kAabbRows) {
      const auto inverted =
          hn::Or(hn::Or(hn::Gt(rows[0], rows[3]), hn::Gt(rows[1], rows[4])), hn::Gt(rows[2], rows[5]));
      regular = hn::AndNot(inverted, regular);
      empty = bitsOf(inverted);
      for (const Floats& row : rows) empty &= ~bitsOf(hn::IsNaN(row));
    }
  }
};

template <class AnyBox>
class BoxArray {
  static constexpr int kRows = kRowsOf<AnyBox>;

 public:
  BoxArray(const AnyBox* first, std::size_t stride, const glm::dvec3& origin)
      : bytes_(reinterpret_cast<const std::byte*>(first)),
        stride_(stride),
        origin_(kIsDouble<AnyBox> ? origin : glm::dvec3(0)) {}

  /// Of the floats.
  [[nodiscard]] const glm::dvec3& origin() const { return origin_; }

  /// The vector of boxes from `first` on. A stride that is a constant saves a fifth of the work.
  [[nodiscard]] HWY_INLINE MeasuredBoxes<kRows> loadFrom(std::size_t first, float floor) const {
    if constexpr (!kIsDouble<AnyBox>) {
      const std::byte* const boxes = bytes_ + first * stride_;
      if (HWY_LIKELY(stride_ == sizeof(AnyBox))) {
        return {[&](std::size_t lane)
                    HWY_ATTR { return reinterpret_cast<const float*>(boxes + lane * sizeof(AnyBox)); },
                floor};
      }
    }
    return load([&](std::size_t lane) HWY_ATTR { return first + lane; }, floor);
  }

  /// The box of each lane is number `id_at(lane)`.
  template <class IdAt>
  [[nodiscard]] HWY_INLINE MeasuredBoxes<kRows> load(IdAt id_at, float floor) const {
    if constexpr (kIsDouble<AnyBox>) {
      std::array<std::conditional_t<kIsAligned<AnyBox>, Aabb, Box>, kWidth> floats;
      for (std::uint32_t lane = 0; lane < kWidth; ++lane) {
        const AnyBox box = boxAt(id_at(lane));
        floats[lane] = inFloats(box, origin_);
        // Rounding can hide that min > max.
        if constexpr (kIsAligned<AnyBox>) {
          if (isEmpty(box)) floats[lane] = {glm::vec3(1), glm::vec3(0)};
        }
      }
      return {[&](std::uint32_t lane) HWY_ATTR { return reinterpret_cast<const float*>(&floats[lane]); },
              floor};
    } else {
      return {[&](std::uint32_t lane)
                  HWY_ATTR { return reinterpret_cast<const float*>(bytes_ + id_at(lane) * stride_); },
              floor};
    }
  }

  /// Which of `count` boxes, 1 to 16 of them, the frustum keeps.
  [[nodiscard]] HWY_NOINLINE unsigned keptOf(const std::uint32_t* ids, std::size_t count,
                                             const Frustum& frustum, const FloatFrustum& floats) const {
    BoxLanes all;
    for (std::uint32_t first = 0; first < count; first += kWidth) {
      const auto some =
          load([&](std::size_t lane) HWY_ATTR { return std::size_t{ids[std::min(first + lane, count - 1)]}; },
               floats.floor);
      const unsigned regular = bitsOf(some.regular);
      const BoxLanes plain = judgeByPlanes(some.boxes, floats, kAllPlanes);
      const BoxLanes refined = refine(some.boxes, floats, floats.present, plain.unsure & regular);
      all.kept |= ((plain.kept & regular) | refined.kept) << first;
      all.unsure |= (refined.unsure | (kVectorLanes & ~regular & ~some.empty)) << first;
    }
    for (const std::uint32_t lane : eachBit(all.unsure & firstLanes(count))) {
      if (classify(frustum, boxAt(ids[lane])) != Verdict::Outside) all.kept |= laneBit(lane);
    }
    return all.kept & firstLanes(count);
  }

 private:
  [[nodiscard]] HWY_INLINE AnyBox boxAt(std::size_t id) const {
    AnyBox box;
    std::memcpy(static_cast<void*>(&box), bytes_ + id * stride_, sizeof box);
    return box;
  }

  const std::byte* bytes_;
  std::size_t stride_;
  glm::dvec3 origin_;
};

/// The ids that one frustum has still to settle.
template <class AnyBox>
class UnsureBoxes {
 public:
  [[nodiscard]] bool full() const { return count_ >= kBatch; }
  /// Adds `first` + i for each of the `lanes` i. It must not be full.
  HWY_INLINE void push(std::uint32_t first, unsigned lanes) {
    compressCounted(ids_.data() + count_, lanes, first);
    count_ += countBits(lanes);
  }

  /// Calls `keep(id)` for those that are kept.
  template <class Keep>
  HWY_INLINE void drain(const BoxArray<AnyBox>& boxes, const Frustum& frustum, const FloatFrustum& floats,
                        Keep keep) {
    for (std::size_t done = 0; done < count_; done += kLanes) {
      const std::size_t count = std::min<std::size_t>(kLanes, count_ - done);
      for (const std::uint32_t lane : eachBit(boxes.keptOf(&ids_[done], count, frustum, floats)))
        keep(ids_[done + lane]);
    }
    count_ = 0;
  }

 private:
  static constexpr std::size_t kBatch = 48;
  std::size_t count_ = 0;
  std::array<std::uint32_t, kBatch + kLanes> ids_;
};

/// By centre and radius. The second margin covers the radius's own rounding.
template <int kRows>
HWY_INLINE void judgeRoughly(const MeasuredBoxes<kRows>& some, const FloatFrustum& frustum,
                             hn::Mask<FloatTag>& kept, unsigned& unsure) {
  const Floats depth = depthOf(some.boxes.center, frustum);
  kept = hn::And(some.regular, hn::Gt(depth, some.boxes.margin));
  const auto out =
      hn::And(some.regular, hn::Lt(depth, hn::NegMulAdd(splat(2), some.boxes.margin, hn::Neg(some.radius))));
  unsure = bitsOf(hn::Or(kept, out)) ^ kVectorLanes;
}

/// The frustum must be valid.
template <class AnyBox>
std::size_t cullArray(const Frustum& frustum, const AnyBox* first_box, std::size_t count, std::size_t stride,
                      std::uint32_t* ids) {
  const BoxArray<AnyBox> boxes(first_box, stride, frustum.origin());
  const FloatFrustum floats(internalData(frustum), boxes.origin(), true);
  UnsureBoxes<AnyBox> queue;
  std::size_t kept = 0;
  const auto keep = [&](std::uint32_t id) HWY_ATTR { ids[kept++] = id; };
  std::uint32_t first = 0;
  for (; first + kLanes <= count; first += kLanes) {
    const BoxLanes lanes = overPacket(kAllLanes, [&](std::size_t start) HWY_ATTR {
      hn::Mask<FloatTag> inside;
      unsigned unsure = 0;
      judgeRoughly(boxes.loadFrom(first + start, floats.floor), floats, inside, unsure);
      return BoxLanes{bitsOf(inside), unsure};
    });
    // No more are kept than have been seen, so this stays within the output.
    compressCounted(ids + kept, lanes.kept, first);
    kept += countBits(lanes.kept);
    queue.push(first, lanes.unsure);
    if (HWY_UNLIKELY(queue.full())) queue.drain(boxes, frustum, floats, keep);
  }
  queue.push(first, firstLanes(count - first));
  queue.drain(boxes, frustum, floats, keep);
  return kept;
}

template <class AnyBox>
void cullArrayForViews(std::span<const Frustum> frusta, const AnyBox* first_box, std::size_t count,
                       std::size_t stride, std::uint32_t* views) {
  unsigned valid = 0;
  unsigned invalid = 0;
  for (std::size_t view = 0; view < frusta.size(); ++view)
    (frusta[view].valid() ? valid : invalid) |= 1U << view;
  const BoxArray<AnyBox> boxes(first_box, stride,
                               valid != 0 ? frusta[lowestBit(valid)].origin() : glm::dvec3(0));
  std::array<FloatFrustum, kMaxFrusta> floats;
  float floor = 0;
  for (const std::uint32_t view : eachBit(valid)) {
    floats[view] = FloatFrustum(internalData(frusta[view]), boxes.origin(), true);
    floor = std::max(floor, floats[view].floor);
  }
  std::array<UnsureBoxes<AnyBox>, kMaxFrusta> queues;
  const auto drain = [&](std::uint32_t view) HWY_ATTR {
    queues[view].drain(boxes, frusta[view], floats[view],
                       [&](std::uint32_t id) HWY_ATTR { views[id] |= 1U << view; });
  };
  std::uint32_t first = 0;
  for (; first + kWidth <= count; first += kWidth) {
    const auto some = boxes.loadFrom(first, floor);
    Numbers bits = hn::Set(kIds, invalid);
    unsigned full = 0;
    for (const std::uint32_t view : eachBit(valid)) {
      hn::Mask<FloatTag> inside;
      unsigned unsure = 0;
      judgeRoughly(some, floats[view], inside, unsure);
      bits = hn::Or(bits, hn::IfThenElseZero(hn::RebindMask(kIds, inside), hn::Set(kIds, 1U << view)));
      if (HWY_LIKELY(unsure == 0)) continue;
      queues[view].push(first, unsure);
      full |= queues[view].full() ? 1U << view : 0;
    }
    hn::StoreU(bits, kIds, views + first);
    for (const std::uint32_t view : eachBit(full)) drain(view);
  }
  std::fill(views + first, views + count, invalid);
  for (const std::uint32_t view : eachBit(valid)) {
    queues[view].push(first, firstLanes(count - first));
    drain(view);
  }
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
