// The footprints of a packet, a vector of boxes at a time. scalar.cpp explains the steps.
#if defined(CULL_OCCLUSION_PROJECT) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_OCCLUSION_PROJECT
#undef CULL_OCCLUSION_PROJECT
#else
#define CULL_OCCLUSION_PROJECT
#endif

#include "cull/base/lanes-inl.hpp"
#include "cull/occlusion/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

template <bool kAligned>
HWY_INLINE void projectLanes(const Screen& screen, const FloatBoxes& boxes, std::uint32_t lane,
                             glm::vec2 large, Footprints& out) {
  const Rows rows = boxes.rows.from(lane);
  const Floats zero = hn::Zero(kFloats);
  const auto wanted = hn::LoadMaskBits(kFloats, bytesOf(boxes.lanes, lane).data());

  // Lanes that are not wanted, or too large, are read as zeros.
  const auto size_at = [&](int row) HWY_ATTR { return hn::Abs(hn::IfThenElseZero(wanted, load(rows[row]))); };
  Floats magnitude = splat(norm1(boxes.shift));
  for (int k = 0; k < 3; ++k) {
    magnitude = hn::Add(magnitude, kAligned ? hn::Max(size_at(k), size_at(k + 3))
                                            : hn::Add(hn::Add(size_at(k), size_at(k + 3)),
                                                      hn::Add(size_at(k + 6), size_at(k + 9))));
  }
  const auto sound = hn::And(wanted, hn::Le(magnitude, splat(kMaxOcclusionReach)));
  magnitude = hn::IfThenElseZero(sound, magnitude);
  const auto at = [&](int row) HWY_ATTR { return hn::IfThenElseZero(sound, load(rows[row])); };
  const auto center = [&](int k) HWY_ATTR {
    const Floats shift = hn::IfThenElseZero(sound, splat(boxes.shift[k]));
    return kAligned ? hn::MulAdd(hn::Add(at(k), at(k + 3)), splat(0.5F), shift) : hn::Add(at(k), shift);
  };

  // Row r of the screen, applied to the centre and to each half axis.
  const auto apply = [&](int r, Floats& c, Floats& h0, Floats& h1, Floats& h2) HWY_ATTR {
    const glm::vec4& row = screen.rows[r];
    const auto times = [&](Floats x, Floats y, Floats z, Floats plus) HWY_ATTR {
      return hn::MulAdd(splat(row.x), x, hn::MulAdd(splat(row.y), y, hn::MulAdd(splat(row.z), z, plus)));
    };
    const auto axis = [&](int k) HWY_ATTR {
      return kAligned ? hn::Mul(splat(row[k] / 2), hn::Sub(at(k + 3), at(k)))
                      : times(at(3 * k + 3), at(3 * k + 4), at(3 * k + 5), zero);
    };
    c = times(center(0), center(1), center(2), splat(row.w));
    h0 = axis(0);
    h1 = axis(1);
    h2 = axis(2);
  };
  const auto error_of = [&](int r) HWY_ATTR {
    return hn::MulAdd(splat(screen.row_errors[r].x), magnitude, splat(screen.row_errors[r].y));
  };
  const auto spread = [](Floats a, Floats b, Floats c)
                          HWY_ATTR { return hn::Add(hn::Add(hn::Abs(a), hn::Abs(b)), hn::Abs(c)); };

  Floats x, x0, x1, x2, y, y0, y1, y2, w, w0, w1, w2;
  apply(0, x, x0, x1, x2);
  apply(1, y, y0, y1, y2);
  apply(2, w, w0, w1, w2);
  const Floats w_error = error_of(2);
  const Floats w_floor = hn::Add(w_error, splat(kLeastW));
  const Floats least_w = hn::Sub(hn::Sub(w, spread(w0, w1, w2)), w_error);
  const auto bounded = hn::And(sound, hn::Gt(least_w, w_floor));
  const Floats inverse_w = hn::Div(splat(1), hn::Max(least_w, w_floor));

  Floats low_x = splat(kHuge), low_y = low_x, high_x = splat(-kHuge), high_y = high_x;
  const auto corner = [&](Floats cx, Floats cy, Floats cw) HWY_ATTR {
    const Floats inverse = hn::Div(splat(1), hn::Max(cw, w_floor));
    low_x = hn::Min(low_x, hn::Mul(cx, inverse));
    high_x = hn::Max(high_x, hn::Mul(cx, inverse));
    low_y = hn::Min(low_y, hn::Mul(cy, inverse));
    high_y = hn::Max(high_y, hn::Mul(cy, inverse));
  };
  const auto edge = [&](Floats cx, Floats cy, Floats cw) HWY_ATTR {
    corner(hn::Add(cx, x0), hn::Add(cy, y0), hn::Add(cw, w0));
    corner(hn::Sub(cx, x0), hn::Sub(cy, y0), hn::Sub(cw, w0));
  };
  const auto face = [&](Floats cx, Floats cy, Floats cw) HWY_ATTR {
    edge(hn::Add(cx, x1), hn::Add(cy, y1), hn::Add(cw, w1));
    edge(hn::Sub(cx, x1), hn::Sub(cy, y1), hn::Sub(cw, w1));
  };
  face(hn::Add(x, x2), hn::Add(y, y2), hn::Add(w, w2));
  face(hn::Sub(x, x2), hn::Sub(y, y2), hn::Sub(w, w2));

  Floats depth = inverse_w;
  if (screen.parallel) {
    apply(3, w, w0, w1, w2);
    depth = hn::Max(hn::Add(hn::Add(w, spread(w0, w1, w2)), error_of(3)), zero);
  }
  hn::Store(hn::IfThenElse(bounded, depth, splat(kAtTheEye)), kFloats, out.depth.data() + lane);

  // Stores the pixels along one axis, and returns the length on the screen, which is negative off it.
  const auto round_out = [&](int r, Floats low, Floats high, Footprints::Ints& first,
                             Footprints::Ints& last) HWY_ATTR {
    const hn::RebindToSigned<FloatTag> ints;
    const Floats size = splat(static_cast<float>(screen.size[r]));
    const Floats end = splat(static_cast<float>(screen.size[r] - 1));
    const Floats error = hn::Mul(hn::MulAdd(size, w_error, error_of(r)), inverse_w);
    low = hn::IfThenElseZero(bounded, hn::Max(low, zero));
    high = hn::IfThenElse(bounded, hn::Min(high, size), size);
    hn::Store(hn::ConvertTo(ints, hn::Clamp(hn::Sub(low, error), zero, end)), ints, first.data() + lane);
    hn::Store(hn::ConvertTo(ints, hn::Clamp(hn::Add(high, error), zero, end)), ints, last.data() + lane);
    return hn::Sub(high, low);
  };
  const Floats width = round_out(0, low_x, high_x, out.left, out.right);
  const Floats height = round_out(1, low_y, high_y, out.bottom, out.top);
  out.on_screen |= bitsOf(hn::And(wanted, hn::Ge(hn::Min(width, height), zero))) << lane;
  out.large |= bitsOf(hn::And(wanted, hn::And(hn::Ge(width, splat(large.x)), hn::Ge(height, splat(large.y)))))
               << lane;
}

inline void projectPacket(const Screen& screen, const FloatBoxes& boxes, glm::vec2 large, Footprints& out) {
  out.on_screen = out.large = 0;
  for (std::uint32_t lane = 0; lane < kLanes; lane += kWidth) {
    if ((boxes.lanes >> lane & ((1U << kWidth) - 1)) == 0) continue;
    if (boxes.aligned) {
      projectLanes<true>(screen, boxes, lane, large, out);
    } else {
      projectLanes<false>(screen, boxes, lane, large, out);
    }
  }
}

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
