// David Eberly, "Intersection of Orthogonal View Frustum and Oriented Bounding Box using Separation Axis
// Testing". His table covers symmetric perspective frusta; any other gets the general axis set.
//
// What differs from the paper: the top and bottom normals are +-nU - mu D; alpha, beta and gamma carry the
// box's extents; a sheared or flat box's face normals are cross products; and the far plane is drawn in to
// kHullReach times the box's reach, so that it may be infinite.
#include "cull/algorithms/axes.hpp"
#include "cull/algorithms/table.hpp"

namespace cull::detail {
namespace {

// Half axes this close to square are their own face normals. It admits a rotation stored as floats, and
// costs at most this share of the box's size.
constexpr double kSquareCosine = 0x1p-22;

// What both forms of the test share. The frustum's face normals also tell Inside from Intersecting.
template <class Observer>
class SatTest {
 protected:
  using Real = typename Observer::Real;

  SatTest(const Query& query, const LocalBox& box, Ask ask, Observer& observer)
      : query_(query), box_(box), observer_(observer), outcome_{.ask = ask} {}

  // Notes the box's side of one plane, given how far its two ends are inside.
  void face(Plane plane, Real highest, Real lowest, Real slack) {
    const int index = static_cast<int>(plane);
    if (!hasPlane(query_.frustum.present, index) || outcome_.verdict == Verdict::Outside) return;
    PlaneStep step{.plane = plane};
    if (highest < -slack) {
      step.side = Verdict::Outside;
      outcome_.reject(causeOf(index));
    } else if (lowest < -slack) {
      step.side = Verdict::Intersecting;
      outcome_.straddled |= bitOf(index);
    }
    observer_.step(step);
  }

  Outcome finish(bool apart) {
    if (outcome_.verdict == Verdict::Outside) return outcome_;
    if (apart) return outcome_.reject(Cause::Refinement);
    if (outcome_.straddled == 0) outcome_.verdict = Verdict::Inside;
    return outcome_;
  }

  const Query& query_;
  const LocalBox& box_;
  Observer& observer_;
  Outcome outcome_;
};

// Works in the frustum's coordinates (L, U, D). Each term is computed by the first axis that needs it.
template <class Observer>
class EberlyTest : SatTest<Observer> {
  using Base = SatTest<Observer>;
  using Base::box_, Base::observer_, Base::outcome_, Base::face, Base::finish;
  using Real = typename Observer::Real;
  using Triple = std::array<Real, 3>;

 public:
  EberlyTest(const Query& query, const LocalBox& box, Ask ask, Observer& observer)
      : Base(query, box, ask, observer),
        frame_(*query.shape().eberly),
        far_(std::min(frame_.f, std::max(frame_.n, kHullReach * box.reach))),
        ratio_(far_ / frame_.n),
        slack_(box.margin + frame_.tilt * box.reach + frame_.offset +
               kMargin * ratio_ * (frame_.n + frame_.l + frame_.mu)) {}

  Outcome run() {
    if (depthAxis() || sideAxes(0) || sideAxes(1)) return finish(true);
    return finish(outcome_.straddled != 0 && (boxAxes() || nearEdgeAxes() || sideEdgeAxes()));
  }

 private:
  // One row of the table: the axis M in frustum coordinates, d = M . (C - E), and the box's radius.
  bool separates(int axis, const Vec<Real>& m, Real d, Real radius) {
    const Real p = magnitude(m.x) * frame_.l + magnitude(m.y) * frame_.mu;
    const Real nd = m.z * frame_.n;
    Interval<Real> frustum = {nd - p, nd + p};
    if (frustum[0] < 0.0) frustum[0] = frustum[0] * ratio_;
    if (frustum[1] > 0.0) frustum[1] = frustum[1] * ratio_;
    const glm::dvec3 world =
        plain(m.x) * frame_.left + plain(m.y) * frame_.up + plain(m.z) * frame_.direction;
    return separated(observer_, outcome_, axis, world, {d - radius, d + radius}, frustum,
                     sumOfMagnitudes(m) * slack_ + kUnderflow);
  }

  [[nodiscard]] Vec<Real> halfAxis(int i) const { return {across_[0][i], across_[1][i], gamma_[i]}; }

  // D.
  bool depthAxis() {
    observer_.beginPlane();
    const Vec<Real> direction = frame_.direction;
    gamma_ = projectAxes(box_, direction);
    delta_.z = dot(direction, Vec<Real>(box_.center));
    const Real radius = sumOfMagnitudes(gamma_);
    const Interval<Real> box = {delta_.z - radius, delta_.z + radius};
    const bool apart = separated(observer_, outcome_, static_cast<int>(Plane::Near), frame_.direction, box,
                                 {frame_.n, far_}, Real(slack_));
    face(Plane::Near, box[1] - frame_.n, box[0] - frame_.n, slack_);
    face(Plane::Far, far_ - box[0], far_ - box[1], slack_);
    return apart || outcome_.verdict == Verdict::Outside;
  }

  // +-nL - lD for side 0, and +-nU - mu D for side 1. These normals point outward.
  bool sideAxes(int side) {
    observer_.beginPlane();
    const Vec<Real> unit = side == 0 ? frame_.left : frame_.up;
    const double half = side == 0 ? frame_.l : frame_.mu;
    across_[side] = projectAxes(box_, unit);
    const Real delta = (side == 0 ? delta_.x : delta_.y) = dot(unit, Vec<Real>(box_.center));
    const Real n_delta = delta * frame_.n;
    const Real half_delta = delta_.z * half;
    const Vec<Real> n_across = across_[side] * frame_.n;
    const Vec<Real> half_gamma = gamma_ * half;
    const Real slack = (frame_.n + half) * slack_;

    constexpr std::array<std::array<Plane, 2>, 2> kPlanes = {
        {{Plane::Left, Plane::Right}, {Plane::Top, Plane::Bottom}}};
    for (const int minus : {0, 1}) {
      terms_[side][minus] = minus != 0 ? n_across + half_gamma : n_across - half_gamma;
      const Real radius = sumOfMagnitudes(terms_[side][minus]);
      const Real d = (minus != 0 ? -n_delta : n_delta) - half_delta;
      const double n = minus != 0 ? -frame_.n : frame_.n;
      const Vec<Real> m = side == 0 ? Vec<Real>(n, 0, -half) : Vec<Real>(0, n, -half);
      const Plane plane = kPlanes[side][minus];
      const bool apart = separates(static_cast<int>(plane), m, d, radius);
      face(plane, radius - d, -(d + radius), slack);
      if (apart || outcome_.verdict == Verdict::Outside) return true;
    }
    return false;
  }

  bool anyAxis(int axis, const Vec<Real>& m) {
    const Vec<Real> along(dot(m, halfAxis(0)), dot(m, halfAxis(1)), dot(m, halfAxis(2)));
    return separates(axis, m, dot(m, delta_), sumOfMagnitudes(along));
  }

  // A_i. The products that tell whether the box is square are also its radii along these axes.
  bool boxAxes() {
    const std::array<Vec<Real>, 3> a = {halfAxis(0), halfAxis(1), halfAxis(2)};
    Triple squared;
    Triple skew;  // Between half axes i and i + 1.
    for (int i = 0; i < 3; ++i) squared[i] = dot(a[i], a[i]);
    bool square = true;
    for (int i = 0; i < 3 && square; ++i) {
      skew[i] = magnitude(dot(a[i], a[(i + 1) % 3]));
      square = skew[i] * skew[i] < squared[i] * squared[(i + 1) % 3] * (kSquareCosine * kSquareCosine);
    }
    const std::array<Vec<Real>, 3> normals = square ? a : faceNormals(a);
    for (int i = 0; i < 3; ++i) {
      const int axis = kFirstBoxAxis + i;
      if (square ? separates(axis, a[i], dot(a[i], delta_), squared[i] + skew[i] + skew[(i + 2) % 3])
                 : anyAxis(axis, normals[i])) {
        return true;
      }
    }
    return false;
  }

  // L x A_i, then U x A_i. The radii are made of three 2 x 2 minors, each used twice.
  bool nearEdgeAxes() {
    for (int edge = 0; edge < 2; ++edge) {
      const Vec<Real>& other = across_[1 - edge];
      Triple minors;  // Of half axes i and i + 1.
      for (int i = 0; i < 3; ++i)
        minors[i] = magnitude(other[i] * gamma_[(i + 1) % 3] - gamma_[i] * other[(i + 1) % 3]);
      for (int i = 0; i < 3; ++i) {
        const Vec<Real> m =
            edge == 0 ? Vec<Real>(0, -gamma_[i], other[i]) : Vec<Real>(gamma_[i], 0, -other[i]);
        const Real d = (edge == 0 ? m.y * delta_.y : m.x * delta_.x) + m.z * delta_.z;
        if (separates(crossAxis(edge, i), m, d, minors[i] + minors[(i + 2) % 3])) return true;
      }
    }
    return false;
  }

  // (tau0 lL + tau1 mu U + nD) x A_i, whose first two coefficients the side faces have already computed.
  bool sideEdgeAxes() {
    const Vec<Real> l_beta = across_[1] * frame_.l;
    const Vec<Real> mu_alpha = across_[0] * frame_.mu;
    const std::array<Vec<Real>, 2> third = {l_beta - mu_alpha, l_beta + mu_alpha};
    for (int edge = 0; edge < 4; ++edge) {
      const int minus0 = edge & 1;         // L points left, so tau0 is -1 on the right.
      const int minus1 = 1 - (edge >> 1);  // tau1 is -1 at the bottom.
      const Vec<Real> z = minus0 != 0 ? -third[minus0 ^ minus1] : third[minus0 ^ minus1];
      for (int i = 0; i < 3; ++i) {
        if (anyAxis(crossAxis(2 + edge, i), {-terms_[1][minus1][i], terms_[0][minus0][i], z[i]})) return true;
      }
    }
    return false;
  }

  const EberlyFrame& frame_;
  double far_;
  double ratio_;  // f / n
  double slack_;  // For an axis of unit length.
  Vec<Real> delta_{0, 0, 0};
  std::array<Vec<Real>, 2> across_{};  // alpha_i and beta_i
  Vec<Real> gamma_{0, 0, 0};
  std::array<std::array<Vec<Real>, 2>, 2> terms_{};  // n alpha_i -+ l gamma_i, and n beta_i -+ mu gamma_i
};

// Face normals of both, and the cross product of each distinct frustum edge with each box edge.
template <class Observer>
class GeneralTest : SatTest<Observer> {
  using Base = SatTest<Observer>;
  using Base::box_, Base::observer_, Base::outcome_, Base::query_, Base::face, Base::finish;
  using Real = typename Observer::Real;

 public:
  GeneralTest(const Query& query, const LocalBox& box, Ask ask, Observer& observer)
      : Base(query, box, ask, observer), hull_(hullOf(query.frustum, query.shape(), box.reach)) {}

  Outcome run() {
    for (const int pair : {2, 0, 1}) {
      const auto [low, high] = kOpposedPlanes[pair];
      const bool shared = query_.shape().parallel[pair];
      if (faceAxis(low, shared ? std::optional(high) : std::nullopt) ||
          (!shared && faceAxis(high, std::nullopt))) {
        return finish(true);
      }
    }
    return finish(outcome_.straddled != 0 &&
                  (boxFaceSeparates(observer_, outcome_, box_, hull_) || edgeAxes()));
  }

 private:
  bool faceAxis(Plane which, std::optional<Plane> opposite) {
    const int index = static_cast<int>(which);
    if (!hasPlane(query_.frustum.present, index)) return false;
    observer_.beginPlane();
    const glm::dvec4& plane = query_.frustum.planes[index];
    const Vec<Real> normal = normalOf<Real>(plane);
    const Interval<Real> box = projectBox(box_, normal);
    const double slack = box_.margin + 2 * hull_.error;
    const bool apart =
        separated(observer_, outcome_, index, plane, box, projectHull(hull_, normal), Real(slack));
    face(which, box[1] + plane.w, box[0] + plane.w, box_.margin);
    if (opposite) {
      const glm::dvec4& other = query_.frustum.planes[static_cast<int>(*opposite)];
      const double tilt = norm1(glm::dvec3(plane + other));
      face(*opposite, other.w - box[0], other.w - box[1], box_.margin + tilt * box_.reach);
    }
    return apart || outcome_.verdict == Verdict::Outside;
  }

  bool edgeAxes() {
    for (int index = 0; index < kFrustumEdges; ++index) {
      const FrustumShape::Edge& edge = query_.shape().edges[index];
      if (!edge.exists || edge.repeats) continue;
      for (int i = 0; i < 3; ++i) {
        const Vec<Real> axis = cross(Vec<Real>(edge.direction), Vec<Real>(box_.half_axes[i]));
        if (axisSeparates(observer_, outcome_, box_, hull_, crossAxis(index, i), axis)) return true;
      }
    }
    return false;
  }

  Hull hull_;
};

}  // namespace

extern constinit const Method kSatMethod([](const Query& query, const LocalBox& box, Ask ask,
                                            auto& observer) {
  if (query.shape().eberly) return EberlyTest(query, box, ask, observer).run();
  return GeneralTest(query, box, ask, observer).run();
});

}  // namespace cull::detail
