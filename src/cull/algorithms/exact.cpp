// Six planes, then plane mixes.
//
// In the box's own coordinates a plane is a . t + d >= 0 with t in [-1, 1]^3, and the box is outside it when
// d + |a|_1 < 0. By Farkas' lemma the box misses the frustum just when some non-negative mix of the planes
// passes that same test. The best mix is a vertex of a linear programme: one plane, two weighted to cancel
// one component of a, or three weighted to cancel two. Planes that the box is inside cannot help.
//
// Any non-negative weights make a valid proof, so rounding in the weights never loses a box. Rounding in the
// sums is covered by moving each plane outward by the box's margin first.
#include "cull/algorithms/plane_sweep.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {
namespace {

template <class Observer>
class PlaneMixes {
  using Real = typename Observer::Real;

 public:
  PlaneMixes(Observer& observer, double margin) : observer_(observer), margin_(margin) {}

  void addStraddled(int plane, const Vec<Real>& a, Real d) {
    planes_[count_++] = {static_cast<Plane>(plane), a, d};
  }

  bool separate(Outcome& outcome) {
    if (count_ < 2) return false;
    bool center_inside = true;
    for (int i = 0; i < count_; ++i) {
      planes_[i].d = planes_[i].d + margin_;
      center_inside = center_inside && planes_[i].d >= 0.0;
    }
    if (center_inside) return false;

    for (int i = 0; i < count_; ++i) {
      for (int j = i + 1; j < count_; ++j) {
        if (pairSeparates(planes_[i], planes_[j], outcome)) return true;
      }
    }
    for (int i = 0; i < count_; ++i) {
      for (int j = i + 1; j < count_; ++j) {
        for (int k = j + 1; k < count_; ++k) {
          if (tripleSeparates(planes_[i], planes_[j], planes_[k], outcome)) return true;
        }
      }
    }
    return false;
  }

 private:
  struct BoxPlane {
    Plane plane;
    Vec<Real> a;
    Real d;
  };

  bool separates(MixStep step, const Vec<Real>& a, Real d, Outcome& outcome) {
    step.separates = d + sumOfMagnitudes(a) < -kUnderflow;
    ++outcome.tests;
    observer_.step(step);
    return step.separates;
  }

  bool pairSeparates(const BoxPlane& p, const BoxPlane& q, Outcome& outcome) {
    for (int k = 0; k < 3; ++k) {
      if (!(p.a[k] * q.a[k] < 0.0)) continue;
      const Real wp = magnitude(q.a[k]);
      const Real wq = magnitude(p.a[k]);
      const MixStep step{2, {p.plane, q.plane}, {plain(wp), plain(wq)}};
      if (separates(step, p.a * wp + q.a * wq, p.d * wp + q.d * wq, outcome)) return true;
    }
    return false;
  }

  bool tripleSeparates(const BoxPlane& p, const BoxPlane& q, const BoxPlane& r, Outcome& outcome) {
    const auto column = [&](int k) { return Vec<Real>(p.a[k], q.a[k], r.a[k]); };
    for (int k = 0; k < 3; ++k) {
      Vec<Real> w = cross(column(k), column((k + 1) % 3));
      if (w.x < 0.0) w = -w;
      if (!(w.x > 0.0 && w.y > 0.0 && w.z > 0.0)) continue;
      const MixStep step{3, {p.plane, q.plane, r.plane}, {plain(w.x), plain(w.y), plain(w.z)}};
      if (separates(step, p.a * w.x + q.a * w.y + r.a * w.z, dot(w, Vec<Real>(p.d, q.d, r.d)), outcome))
        return true;
    }
    return false;
  }

  Observer& observer_;
  double margin_;
  std::array<BoxPlane, kPlaneCount> planes_;
  int count_ = 0;
};

template <class Observer>
Outcome planesThenMixes(const Query& query, const LocalBox& box, Ask ask, Observer& observer) {
  using Real = typename Observer::Real;
  PlaneMixes mixes(observer, box.margin);
  Outcome outcome = sweepPlanes(query, box, ask, observer, [&](int index, PlaneStep& /*step*/) {
    const glm::dvec4& plane = query.frustum.planes[index];
    const Vec<Real> a = projectAxes(box, normalOf<Real>(plane));
    const Real d = distanceTo<Real>(plane, box.center);
    const Real r = sumOfMagnitudes(a);
    const Verdict side = sideOf(d + r, d - r, box.margin);
    if (side == Verdict::Intersecting) mixes.addStraddled(index, a, d);
    return side;
  });
  if (outcome.verdict == Verdict::Intersecting && mixes.separate(outcome)) outcome.reject(Cause::Refinement);
  return outcome;
}

}  // namespace

extern constinit const Method kExactMethod([](const Query& query, const LocalBox& box, Ask ask,
                                              auto& observer) {
  return planesThenMixes(query, box, ask, observer);
});

}  // namespace cull::detail
