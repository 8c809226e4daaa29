#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "tools/audit/mistakes.hpp"

namespace tools::diagnosis {
namespace {

constexpr Cause kCenterOnly = {
    "center-only", Stage::Test,
    "The engine tests only each box's centre, so boxes vanish at the edges of the view. Add the box's extent "
    "along each plane's normal."};
constexpr Cause kCornersOnly = {"corners-only", Stage::Test,
                                "The engine keeps a box only if one of its corners is in view, so large and "
                                "close boxes vanish. Cull only "
                                "when all eight corners are behind one and the same plane."};
constexpr Cause kDivideByW = {
    "divide-by-w", Stage::Test,
    "The engine divides by w before it tests, which flips the corners that are behind the eye. Compare x, y "
    "and z with w in clip space, without dividing."};
constexpr Cause kUnnormalised = {
    "unnormalised-planes", Stage::Test,
    "The engine holds a radius against planes that are not normalised, so their values are not distances. "
    "Divide each plane's four numbers by the length of its first three.",
    &kWrongTest};
constexpr Cause kWhollyInside = {"wholly-inside", Stage::Test,
                                 "The engine keeps only what is wholly in view. Check the sign of the "
                                 "radius, or swap the p-vertex and the "
                                 "n-vertex.",
                                 &kWrongTest};
constexpr Cause kWrongCorner = {
    "wrong-corner", Stage::Test,
    "The engine holds the same corners against every plane. Choose the corner by the signs of the normal, or "
    "take absolute values when projecting the extents.",
    &kWrongTest};
constexpr Cause kSmallObjects = {
    "small-objects", Stage::Test,
    "The engine also culls what looks small. If that is meant, switch it off for the audited frame.",
    &kWrongTest};
constexpr Cause kViewCone = {
    "view-cone", Stage::Test,
    "The engine tests the angle to the view axis, which makes a cone and not a frustum. Test the planes, or "
    "widen the cone to the screen's corners and by each object's size.",
    &kWrongTest};
constexpr Cause kInverted = {
    "inverted", Stage::Test,
    "The list holds what should be culled. Check the sense of the test's result, and "
    "that the list is of the kept boxes."};

using PlaneWeights = std::array<double, cull::kPlaneCount>;

double pointMargin(const Planes& planes, const glm::dvec3& point) {
  double least = cull::inspect::kInfinity;
  for (const glm::dvec4& plane : planes) least = std::min(least, distanceTo(plane, point));
  return least;
}

// The plane test, with `reach(k, normal)` for the volume's reach towards plane k.
template <class Reach>
double marginBy(const Planes& planes, const Volume& volume, Reach reach) {
  double least = cull::inspect::kInfinity;
  for (int k = 0; k < cull::kPlaneCount; ++k)
    least = std::min(least, distanceTo(planes[k], volume.box.center) + reach(k, glm::dvec3(planes[k])));
  return least;
}

double weightedMargin(const Planes& planes, const Volume& volume, const PlaneWeights& weights) {
  return marginBy(planes, volume,
                  [&](int k, const glm::dvec3& normal) { return weights[k] * volume.reach(normal); });
}

enum class Divided : std::uint8_t { Bounds, AnyCorner, Center };

// Holds points, divided by w, against the first `axes` axes of the cube.
double dividedMargin(const scene::ClipMatrix& clip, const cull::DBox& box, Divided what, int axes) {
  const glm::dvec4 center = clip.view_projection * glm::dvec4(box.center, 1);
  std::array<glm::dvec4, 3> half{};
  for (int k = 0; k < 3; ++k) half[k] = clip.view_projection * glm::dvec4(box.half_axes[k], 0);
  const auto inside = [&](const cull::DAabb& bounds) {
    double least = cull::inspect::kInfinity;
    for (int k = 0; k < axes; ++k) {
      const double low = k == 2 && clip.depth != cull::Depth::OpenGL ? 0 : -1;
      // Depth is so crowded that it tells the side, and not how far.
      const double weight = k == 2 ? 1e4 : 1;
      least = std::min({least, weight * (1 - bounds.min[k]), weight * (bounds.max[k] - low)});
    }
    return least;
  };
  cull::DAabb bounds = cull::inspect::kNoBounds;
  double best = -cull::inspect::kInfinity;
  for (int corner = 0; corner < (what == Divided::Center ? 1 : 8); ++corner) {
    glm::dvec4 point = center;
    for (int k = 0; k < 3 && what != Divided::Center; ++k)
      point += ((corner >> k) & 1) != 0 ? half[k] : -half[k];
    if (point.w == 0) return 0;
    const glm::dvec3 divided = glm::dvec3(point) / point.w;
    cull::inspect::grow(bounds, {divided, divided});
    if (what != Divided::Bounds) best = std::max(best, inside({divided, divided}));
  }
  const double across = glm::length(glm::dvec3(glm::transpose(clip.view_projection)[0]));
  const double to_length = std::max(std::abs(center.w) / across, cornerDistance(box));
  return std::clamp(what == Divided::Bounds ? inside(bounds) : best, -1.0, 1.0) * to_length;
}

class TestCatalogue {
 public:
  explicit TestCatalogue(const Frame& frame) {
    addPointTests();
    addReachSlips();
    addMatrixTests(frame);
    if (frame.perspective()) addAngleTests(frame.lens);
    add(kNoCulling, 0.05, only(Shape::Box), {},
        [](const Planes&, const Volume&, const Numbers&) { return cull::inspect::kInfinity; });
    add(kInverted, 0.005, kAnyShape, {}, [](const Planes& planes, const Volume& volume, const Numbers&) {
      return -planeMargin(planes, volume);
    });
  }

  std::vector<Mistake> mistakes;

 private:
  Mistake& add(const Cause& cause, double odds, Shapes shapes, std::vector<Knob> knobs,
               decltype(Mistake::test) test) {
    return mistakes.emplace_back(Mistake{
        .cause = &cause, .odds = odds, .shapes = shapes, .knobs = std::move(knobs), .test = std::move(test)});
  }

  void addPointTests() {
    // The centre of a sphere about the pivot is the object's position.
    add(kCenterOnly, 0.04, only(Shape::Box) | only(Shape::PivotSphere), {},
        [](const Planes& planes, const Volume& volume, const Numbers&) {
          return pointMargin(planes, volume.box.center);
        })
        .resizes = true;
    // A bit for each corner that is tried, and the ninth for the centre.
    for (const auto& [points, odds] : {std::pair(0xffU, 0.03), {0x1ffU, 0.005}, {0x81U, 0.005}}) {
      add(kCornersOnly, odds, kBoxShapes, {},
          [tried = points](const Planes& planes, const Volume& volume, const Numbers&) {
            double best = -cull::inspect::kInfinity;
            for (int k = 0; k <= 8; ++k) {
              if (((tried >> k) & 1) != 0)
                best = std::max(best, pointMargin(planes, k == 8 ? volume.box.center
                                                                 : cull::inspect::cornerOf(volume.box, k)));
            }
            return best;
          });
    }
  }

  void addReachSlips() {
    add(kWhollyInside, 0.015, kAnyShape, {}, [](const Planes& planes, const Volume& volume, const Numbers&) {
      return weightedMargin(planes, volume, {-1, -1, -1, -1, -1, -1});
    });
    for (const bool both_ends : {false, true}) {
      add(kWrongCorner, 0.005, kBoxShapes, {},
          [both_ends](const Planes& planes, const Volume& volume, const Numbers&) {
            const auto& axes = volume.box.half_axes;
            return marginBy(planes, volume, [&](int, const glm::dvec3& normal) {
              const double reach = glm::dot(normal, axes[0] + axes[1] + axes[2]);
              return both_ends ? std::abs(reach) : reach;
            });
          });
    }
    // Bounds are the same for every plane, so a reach that differs by plane is the test's doing.
    add(kWrongTest, 0.01, kAnyShape, std::vector<Knob>(cull::kPlaneCount, {0.6, 0.25}),
        [](const Planes& planes, const Volume& volume, const Numbers& by) {
          return weightedMargin(planes, volume, {by[0], by[1], by[2], by[3], by[4], by[5]});
        })
        .words = [](const Numbers& by) {
      return fmt::format(
          "They count {:.1f} times at the left plane, {:.1f} at the right, {:.1f} at the bottom and "
          "{:.1f} at the top.",
          by[1], by[2], by[3], by[4]);
    };
  }

  void addMatrixTests(const Frame& frame) {
    const std::vector<scene::ClipMatrix> matrices = possibleMatrices(frame);
    const double share = 1.0 / static_cast<double>(matrices.size());
    for (const scene::ClipMatrix& clip : matrices) {
      const Planes raw = rawPlanesOf(clip);
      // Not normalised at all, or by the length of all four numbers.
      for (const bool by_four : {false, true}) {
        PlaneWeights weights{};
        for (int k = 0; k < cull::kPlaneCount; ++k) {
          const double length = glm::length(glm::dvec3(raw[k]));
          weights[k] = length > 0 ? (by_four ? glm::length(raw[k]) : 1) / length : 1;
        }
        add(kUnnormalised, (by_four ? 0.005 : 0.03) * share, kSphereShapes, {},
            [weights](const Planes& planes, const Volume& volume, const Numbers&) {
              return weightedMargin(planes, volume, weights);
            })
            .resizes = true;
      }
      if (!frame.perspective()) continue;
      const auto divided = [&](double odds, Divided what, int axes) {
        add(kDivideByW, odds * share, kBoxShapes, {},
            [=](const Planes&, const Volume& volume, const Numbers&) {
              return dividedMargin(clip, volume.box, what, axes);
            });
      };
      divided(0.02, Divided::Bounds, 3);
      divided(0.01, Divided::Bounds, 2);
      divided(0.003, Divided::AnyCorner, 2);
      divided(0.003, Divided::Center, 2);
    }
  }

  void addAngleTests(const cull::Camera& lens) {
    const glm::dvec3 eye = lens.eye;
    add(kSmallObjects, 0.005, kAnyShape, {{0.01, 0.004}},
        [eye](const Planes& planes, const Volume& volume, const Numbers& angle) {
          const double radius = volume.has_box ? cornerDistance(volume.box) : volume.radius;
          return std::min(planeMargin(planes, volume),
                          radius - angle[0] * glm::distance(volume.box.center, eye));
        })
        .words = [](const Numbers& angle) {
      return fmt::format("It culls what spans less than {:.2g}°.", glm::degrees(2 * angle[0]));
    };

    const glm::dvec3 forward = glm::normalize(lens.target - eye);
    const double half = glm::radians(anglesOf(lens).x) / 2;
    for (const double reach : {0.0, 1.0}) {
      add(kViewCone, 0.003, only(Shape::BoxSphere), {{half, half / 8}},
          [=](const Planes& planes, const Volume& volume, const Numbers& angle) {
            const glm::dvec3 away = volume.box.center - eye;
            const double inside = glm::dot(away, forward) * std::sin(angle[0]) -
                                  glm::length(glm::cross(away, forward)) * std::cos(angle[0]);
            return std::min(inside, distanceTo(planes.back(), volume.box.center)) + reach * volume.radius;
          })
          .words = [](const Numbers& angle) {
        return fmt::format("Its cone is {:.0f}° wide.", glm::degrees(2 * angle[0]));
      };
    }
  }
};

}  // namespace

std::vector<Mistake> testMistakes(const Frame& frame) { return TestCatalogue(frame).mistakes; }

}  // namespace tools::diagnosis
