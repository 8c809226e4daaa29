// The float filter, on one packet. It has three answers: surely out, surely kept, and unsure.
#if defined(CULL_SIMD_FILTER) == defined(HWY_TARGET_TOGGLE)
#ifdef CULL_SIMD_FILTER
#undef CULL_SIMD_FILTER
#else
#define CULL_SIMD_FILTER
#endif

#include <algorithm>

#include "cull/geometry/local_box.hpp"
#include "cull/query.hpp"
#include "cull/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

/// A set of planes, with a bit for each place in the plane order, so that its bits are walked in that order.
using Places = unsigned;

/// A plane in floats, measured from the packets' origin.
struct FloatPlane {
  std::array<float, 3> normal;
  float offset;
  /// Where an aligned packet has the p- and n-vertices, in floats from its first row.
  std::array<std::size_t, 3> p_rows;
  std::array<std::size_t, 3> n_rows;
  std::uint8_t index;  ///< As a Plane.

  [[nodiscard]] HWY_INLINE Floats times(const float* x, const float* y, const float* z, Floats plus) const {
    return hn::MulAdd(splat(normal[0]), load(x),
                      hn::MulAdd(splat(normal[1]), load(y), hn::MulAdd(splat(normal[2]), load(z), plus)));
  }
  /// The distance of the point in the first three rows: a box's centre, or an aligned box's min corner.
  [[nodiscard]] HWY_INLINE Floats anchor(Rows rows) const {
    return times(rows[0], rows[1], rows[2], splat(offset));
  }
  [[nodiscard]] HWY_INLINE Floats vertex(Rows rows, const std::array<std::size_t, 3>& at) const {
    return times(rows.first + at[0], rows.first + at[1], rows.first + at[2], splat(offset));
  }
  /// For kBoxRows: half axis k along the normal.
  [[nodiscard]] HWY_INLINE Floats slope(Rows rows, std::size_t k) const {
    return times(rows[3 * k + 3], rows[3 * k + 4], rows[3 * k + 5], hn::Zero(kFloats));
  }

  /// The distances of the p- and n-vertices. One that the caller leaves unused costs nothing.
  template <int kRows>
  HWY_INLINE void measure(Rows rows, Floats& p, Floats& n) const {
    if constexpr (kRows == kAabbRows) {
      p = vertex(rows, p_rows);
      n = vertex(rows, n_rows);
    } else {
      const Floats r =
          hn::Add(hn::Add(hn::Abs(slope(rows, 0)), hn::Abs(slope(rows, 1))), hn::Abs(slope(rows, 2)));
      p = hn::Add(anchor(rows), r);
      n = hn::Sub(anchor(rows), r);
    }
  }

  /// The plane in each box's own coordinates: d + x t0 + y t1 + z t2.
  template <int kRows>
  HWY_INLINE void toBoxSpace(Rows rows, Floats& d, Floats& x, Floats& y, Floats& z) const {
    const auto slope_of = [&](std::uint32_t k) HWY_ATTR {
      if constexpr (kRows == kAabbRows)
        return hn::Mul(splat(normal[k] / 2), hn::Sub(load(rows[k + 3]), load(rows[k])));
      return slope(rows, k);
    };
    Floats p;
    Floats n;
    measure<kRows>(rows, p, n);
    d = hn::Mul(hn::Add(p, n), splat(0.5F));
    x = slope_of(0);
    y = slope_of(1);
    z = slope_of(2);
  }
};

/// Lanes of boxes. The rest are surely out, or irregular.
struct BoxLanes {
  unsigned kept = 0;
  unsigned unsure = 0;
};

/// Lanes of nodes. The rest are surely out.
struct NodeLanes {
  unsigned inside = 0;
  unsigned open = 0;
  LaneNumbers places;  ///< What the children of each open node are tested against.
};

/// Is shown each plane's distances; this one compiles away.
struct NoWatcher {
  HWY_INLINE void operator()(int /*place*/, std::uint32_t /*lane*/, Floats /*p*/, Floats /*n*/,
                             Floats /*margin*/) const {}
};

class Filter {
 public:
  Filter(const Query& query, const Packets& packets)
      : exact_(query.options.algorithm == Algorithm::Exact), masking_(query.options.masking) {
    const FrustumData& frustum = query.frustum;
    const glm::dvec3 shift = packets.origin - frustum.origin;
    const std::size_t stride = packets.levels.front().row_stride;  // In a tree, that of every level.
    floor_ = static_cast<float>(2 * marginAt(frustum, norm1(shift)));
    for (const Plane which : query.options.plane_order) {
      const int number = static_cast<int>(which);
      if (!hasPlane(frustum.present, number)) continue;
      const glm::dvec4& plane = frustum.planes[number];
      FloatPlane& to = planes_[count_++];
      to.offset = static_cast<float>(
          std::clamp<double>(plane.w + glm::dot(glm::dvec3(plane), shift), -kHuge / 4, kHuge / 4));
      for (std::uint32_t k = 0; k < 3; ++k) {
        to.normal[k] = static_cast<float>(plane[static_cast<int>(k)]);
        to.p_rows[k] = (to.normal[k] > 0 ? k + 3 : k) * stride;
        to.n_rows[k] = (to.normal[k] > 0 ? k : k + 3) * stride;
      }
      to.index = static_cast<std::uint8_t>(number);
    }
    // An absent plane repeats the first, so that a loop over all six can be unrolled.
    std::fill(planes_.begin() + count_, planes_.end(), planes_[0]);
  }

  [[nodiscard]] Places all() const { return (1U << count_) - 1; }
  [[nodiscard]] const FloatPlane& plane(int place) const { return planes_[place]; }
  [[nodiscard]] PlaneMask planeMaskOf(Places places) const {
    PlaneMask mask = 0;
    for (; places != 0; places &= places - 1) mask |= bitOf(planes_[std::countr_zero(places)].index);
    return mask;
  }

  template <class Watcher = NoWatcher>
  HWY_INLINE void judgeNodes(Rows rows, const PacketInfo& info, Places places, NodeLanes& nodes,
                             Watcher&& watch = {}) const {
    const Floats margin = marginOf(info);
    unsigned outside = 0;
    unsigned straddling = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
      Floats lowest_p = splat(kHuge);
      auto straddled = hn::Zero(kIds);
      for (Places rest = places; rest != 0; rest &= rest - 1) {
        Floats p;
        Floats n;
        planes_[std::countr_zero(rest)].measure<kAabbRows>(rows.from(lane), p, n);
        lowest_p = hn::Min(lowest_p, p);
        straddled = hn::Or(straddled, hn::IfThenElseZero(hn::RebindMask(kIds, hn::Le(n, margin)),
                                                         hn::Set(kIds, rest & -rest)));
        watch(std::countr_zero(rest), lane, p, n, margin);
      }
      hn::StoreU(straddled, kIds, nodes.places.data() + lane);
      outside |= bitsOf(hn::Lt(lowest_p, hn::Neg(margin))) << lane;
      straddling |= bitsOf(hn::RebindMask(kFloats, hn::Ne(straddled, hn::Zero(kIds)))) << lane;
    }
    nodes.inside = info.regular & ~straddling;
    nodes.open = (info.regular & straddling & ~outside) | info.irregular;
    if (!masking_) nodes.places.fill(places);
    for (unsigned rest = info.irregular; HWY_UNLIKELY(rest != 0); rest &= rest - 1) {
      nodes.places[std::countr_zero(rest)] = places;
    }
  }

  /// A box is unsure within rounding of a plane, and for Exact when it straddles two.
  template <int kRows, class Watcher = NoWatcher>
  [[nodiscard]] HWY_INLINE BoxLanes judgeBoxes(Rows rows, const PacketInfo& info, Places places,
                                               Watcher&& watch = {}) const {
    const Floats margin = marginOf(info);
    unsigned alive = 0;
    unsigned unsure = 0;
    const auto take = [&](int place, std::uint32_t lane, Floats& lowest_p, Floats& lowest_n, Floats& second_n)
                          HWY_ATTR {
                            Floats p;
                            Floats n;
                            planes_[place].template measure<kRows>(rows.from(lane), p, n);
                            lowest_p = hn::Min(lowest_p, p);
                            second_n = hn::Min(second_n, hn::Max(lowest_n, n));
                            lowest_n = hn::Min(lowest_n, n);
                            watch(place, lane, p, n, margin);
                          };
    const auto finish = [&](std::uint32_t lane, Floats lowest_p, Floats second_n) HWY_ATTR {
      alive |= bitsOf(hn::Ge(lowest_p, hn::Neg(margin))) << lane;
      unsure |= bitsOf(hn::Le(exact_ ? hn::Min(lowest_p, second_n) : lowest_p, margin)) << lane;
    };
    // Aligned boxes are bound by loading the planes, so they go two vectors at a time.
    const bool paired = kRows == kAabbRows && vectorWidth() < kLanes;
    for (std::uint32_t lane = 0; lane < kLanes; lane += (paired ? 2 : 1) * vectorWidth()) {
      Floats p1 = splat(kHuge), n1 = p1, second1 = p1, p2 = p1, n2 = p1, second2 = p1;
      for (Places rest = places; rest != 0; rest &= rest - 1) {
        take(std::countr_zero(rest), lane, p1, n1, second1);
        if (paired) take(std::countr_zero(rest), lane + vectorWidth(), p2, n2, second2);
      }
      finish(lane, p1, second1);
      if (paired) finish(lane + vectorWidth(), p2, second2);
    }
    alive &= info.regular;
    return {alive & ~unsure, alive & unsure};
  }

  /// judgeBoxes() for a single plane, which needs no n-vertex.
  template <int kRows>
  [[nodiscard]] HWY_INLINE BoxLanes judgeByPlane(Rows rows, const PacketInfo& info, int place) const {
    const Floats margin = marginOf(info);
    unsigned kept = 0;
    unsigned alive = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
      Floats p;
      Floats n;
      planes_[place].template measure<kRows>(rows.from(lane), p, n);
      kept |= bitsOf(hn::Gt(p, margin)) << lane;
      alive |= bitsOf(hn::Ge(p, hn::Neg(margin))) << lane;
    }
    return {info.regular & kept, info.regular & alive & ~kept};
  }

  /// False if every box is surely out, going by the first three rows and the packet's radius alone.
  [[nodiscard]] HWY_INLINE bool mayKeepAny(Rows rows, const PacketInfo& info) const {
    const Floats limit = hn::Neg(hn::Add(splat(info.radius), marginOf(info)));
    unsigned alive = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
      Floats lowest = planes_[0].anchor(rows.from(lane));
      for (int place = 1; place < kPlaneCount; ++place)
        lowest = hn::Min(lowest, planes_[place].anchor(rows.from(lane)));
      alive |= bitsOf(hn::Ge(lowest, limit)) << lane;
    }
    return ((alive & info.regular) | info.irregular) != 0;
  }

  /// Decides most of the `unsure` boxes by the mixes of two planes: see kMixMargins.
  template <int kRows>
  [[nodiscard]] BoxLanes judgeByMixes(Rows rows, const PacketInfo& info, Places places,
                                      unsigned unsure) const {
    if (!exact_) return {0, unsure};
    const Floats margin = hn::Mul(marginOf(info), splat(kMixMargins));
    unsigned kept = 0;
    unsigned out = 0;
    for (std::uint32_t lane = 0; lane < kLanes; lane += vectorWidth()) {
      if ((unsure >> lane & ((1U << vectorWidth()) - 1)) == 0) continue;
      // Each lane collects the last two planes that it straddles. With fewer, the zeros prove nothing.
      const Floats zero = hn::Zero(kFloats);
      Floats d1 = zero, x1 = zero, y1 = zero, z1 = zero, d2 = zero, x2 = zero, y2 = zero, z2 = zero;
      Floats straddles = zero;
      Floats lowest_center = splat(kHuge);
      Floats depth = splat(kHuge);
      for (Places rest = places; rest != 0; rest &= rest - 1) {
        Floats d, x, y, z;
        planes_[std::countr_zero(rest)].template toBoxSpace<kRows>(rows.from(lane), d, x, y, z);
        const Floats r = sumOfAbs(x, y, z);
        const auto cuts = hn::Le(hn::Sub(d, r), margin);
        const auto collect = [&](Floats& older, Floats& newer, Floats value) HWY_ATTR {
          older = hn::IfThenElse(cuts, newer, older);
          newer = hn::IfThenElse(cuts, value, newer);
        };
        collect(d1, d2, d);
        collect(x1, x2, x);
        collect(y1, y2, y);
        collect(z1, z2, z);
        straddles = hn::Add(straddles, hn::IfThenElseZero(cuts, splat(1)));
        lowest_center = hn::Min(lowest_center, d);
        depth = hn::Min(depth, hn::Add(d, r));
      }
      const auto tryMix = [&](Floats a1, Floats a2) HWY_ATTR {
        const Floats total =
            hn::Max(hn::Add(hn::Abs(a1), hn::Abs(a2)), splat(std::numeric_limits<float>::min()));
        const Floats weight = hn::Div(hn::Abs(a2), total);
        const auto mix = [&](Floats first, Floats second) HWY_ATTR {
          return hn::MulAdd(weight, first, hn::Mul(hn::Sub(splat(1), weight), second));
        };
        depth = hn::Min(depth, hn::Add(mix(d1, d2), sumOfAbs(mix(x1, x2), mix(y1, y2), mix(z1, z2))));
      };
      tryMix(x1, x2);
      tryMix(y1, y2);
      tryMix(z1, z2);
      // Any mix can prove a box out. Only with two planes straddled do these mixes prove it in.
      const Floats proven = hn::IfThenElse(hn::Eq(straddles, splat(2)), depth, lowest_center);
      kept |= bitsOf(hn::Gt(proven, margin)) << lane;
      out |= bitsOf(hn::Lt(depth, hn::Neg(margin))) << lane;
    }
    return {unsure & kept, unsure & ~kept & ~out};
  }

 private:
  static HWY_INLINE Floats sumOfAbs(Floats x, Floats y, Floats z) {
    return hn::Add(hn::Add(hn::Abs(x), hn::Abs(y)), hn::Abs(z));
  }
  [[nodiscard]] HWY_INLINE Floats marginOf(const PacketInfo& info) const {
    return splat(info.margin + floor_);
  }

  std::array<FloatPlane, kPlaneCount> planes_;
  int count_ = 0;
  float floor_;  // The error in the planes' offsets, before they were rounded to floats.
  bool exact_;
  bool masking_;
};

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
