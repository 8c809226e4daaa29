#include <fmt/format.h>

#include <algorithm>

#include "tools/audit/mistakes.hpp"

namespace tools::diagnosis {
namespace {

constexpr Cause kScaleIgnored = {
    "scale-ignored", Stage::Bounds,
    "The engine does not scale its bounds with the object, so enlarged objects vanish early. Multiply a "
    "radius by the largest of the three scales, and a box by the whole transform.",
    &kWrongBounds};
constexpr Cause kWrongScale = {
    "wrong-scale", Stage::Bounds,
    "The engine multiplies each radius by something other than the largest scale, so stretched objects "
    "vanish early. Use the length of the transform's longest axis.",
    &kWrongBounds};
constexpr Cause kRotationIgnored = {
    "rotation-ignored", Stage::Bounds,
    "The engine's bounds do not turn with the object. Transform the centre, and multiply the extents by the "
    "matrix's absolute values.",
    &kWrongBounds};
constexpr Cause kWrongOffset = {
    "wrong-offset", Stage::Bounds,
    "The engine's volume is not centred on the object, so objects whose pivot is off their middle vanish on "
    "one side. Put the local centre through the whole transform, as a point.",
    &kWrongBounds};
constexpr Cause kAtOrigin = {
    "bounds-at-origin", Stage::Bounds,
    "The engine leaves its bounds at the origin, so all objects come and go as that does. Put the bounds "
    "through each object's or instance's transform, translation included.",
    &kWrongBounds};
constexpr Cause kTransformedTwice = {
    "transformed-twice", Stage::Bounds,
    "The engine applies the object's transform to bounds that are in world space already. Apply it once.",
    &kWrongBounds};
constexpr Cause kFlatBounds = {"flat-bounds", Stage::Bounds,
                               "The engine's bounds have no extent along one axis, as when heights are added "
                               "after the bounds are taken. "
                               "Compute them from the vertices as drawn.",
                               &kWrongBounds};
constexpr Cause kSignedExtents = {
    "signed-extents", Stage::Bounds,
    "Under a mirroring transform the engine's extents turn negative, so mirrored boxes vanish early. Take "
    "absolute values when scaling the extents."};
constexpr Cause kMinMaxOnly = {
    "min-max-transform", Stage::Bounds,
    "The engine transforms only the min and max corners, which do not bound a turned box. Transform the "
    "centre, and multiply the extents by the matrix's absolute values."};

using cull::inspect::largest;
using cull::inspect::worldExtents;

glm::dmat3 diagonalMatrix(const glm::dvec3& v) { return {v.x, 0, 0, 0, v.y, 0, 0, 0, v.z}; }

glm::dvec3 centerOf(const Body& body) { return body.linear * body.local.center + body.pivot; }

// Gives the body another linear part, and leaves its centre where it was.
void reshape(Body& body, const glm::dmat3& linear) {
  body.pivot = centerOf(body) - linear * body.local.center;
  body.linear = linear;
}

glm::dmat3 unscaled(const Body& body) {
  return body.linear * diagonalMatrix(1.0 / glm::max(body.scale, cull::inspect::kHalfDigits));
}

class BoundsCatalogue {
 public:
  explicit BoundsCatalogue(const Frame& frame) {
    addScaleSlips();
    addPlaceSlips();
    addExtentSlips();
    addFits(frame.usual_size);
  }

  std::vector<Mistake> mistakes;

 private:
  // An engine that encloses soundly what `change` makes of the body.
  template <class Change>
  void misread(const Cause& cause, double odds, Shapes shapes, Change change) {
    add(cause, odds, shapes, {}, [change](Body body, Shape shape, const Numbers&) {
      change(body);
      return enclose(body, shape);
    });
  }

  Mistake& add(const Cause& cause, double odds, Shapes shapes, std::vector<Knob> knobs,
               decltype(Mistake::volume) volume) {
    return mistakes.emplace_back(Mistake{.cause = &cause,
                                         .odds = odds,
                                         .shapes = shapes,
                                         .knobs = std::move(knobs),
                                         .volume = std::move(volume)});
  }

  void addScaleSlips() {
    misread(kScaleIgnored, 0.03, kStretchedShapes, [](Body& b) { b.stretch = 1; });
    misread(kScaleIgnored, 0.01, kBoxShapes, [](Body& b) { reshape(b, unscaled(b)); });
    misread(kScaleIgnored, 0.01, kAnyShape, [](Body& b) {
      b.linear = unscaled(b);
      b.stretch = 1;
    });
    misread(kWrongScale, 0.008, kStretchedShapes, [](Body& b) { b.stretch = b.scale.x; });
    misread(kWrongScale, 0.003, kStretchedShapes,
            [](Body& b) { b.stretch = cull::inspect::norm1(b.scale) / 3; });
    // The largest part of the transformed (1, 1, 1), as in Babylon.js.
    misread(kWrongScale, 0.008, kStretchedShapes,
            [](Body& b) { b.stretch = largest(glm::abs(b.linear * glm::dvec3(1))); });
    misread(kWrongScale, 0.003, kStretchedShapes, [](Body& b) {
      b.stretch = largest(glm::abs(glm::dvec3(b.linear[0].x, b.linear[1].y, b.linear[2].z)));
    });
  }

  void addPlaceSlips() {
    misread(kRotationIgnored, 0.02, only(Shape::Box), [](Body& b) { b.linear = diagonalMatrix(b.scale); });
    misread(kRotationIgnored, 0.01, only(Shape::Box), [](Body& b) { reshape(b, diagonalMatrix(b.scale)); });
    misread(kRotationIgnored, 0.005, only(Shape::Box), [](Body& b) { b.linear = glm::dmat3(1); });
    const auto offset = [&](double odds, auto of) {
      misread(kWrongOffset, odds, kAnyShape & ~only(Shape::PivotSphere),
              [of](Body& b) { b.pivot += of(b) - b.linear * b.local.center; });
    };
    offset(0.01, [](const Body& b) { return b.local.center; });
    offset(0.01, [](const Body& b) { return b.scale * b.local.center; });
    offset(0.01, [](const Body&) { return glm::dvec3(0); });
    offset(0.003, [](const Body& b) { return unscaled(b) * b.local.center; });
    misread(kAtOrigin, 0.02, kAnyShape, [](Body& b) { b = {.local = b.local, .sphere = b.sphere}; });
    misread(kAtOrigin, 0.01, kAnyShape, [](Body& b) { b.pivot = glm::dvec3(0); });
    misread(kTransformedTwice, 0.008, kAnyShape, [](Body& b) {
      b.pivot += b.linear * b.pivot;
      b.linear *= b.linear;
      b.stretch *= b.stretch;
    });
    // Bounds that were grown from a zero min and max, and so reach the origin.
    add(kLooseBounds, 0.005, only(Shape::Aligned), {}, [](const Body& body, Shape shape, const Numbers&) {
      cull::DAabb bounds = cull::inspect::boundsOf(enclose(body, shape).box);
      cull::inspect::grow(bounds, {glm::dvec3(0), glm::dvec3(0)});
      return Volume{cull::inspect::toDBox(bounds)};
    });
  }

  void addExtentSlips() {
    for (int k = 0; k < 3; ++k) {
      // Flat through the middle, at the foot, and at the pivot's height.
      for (const glm::dvec2 level : {glm::dvec2(1, 0), {1, -1}, {0, 0}}) {
        misread(kFlatBounds, 0.002, kBoxShapes | only(Shape::BoxSphere), [k, level](Body& b) {
          b.local.center[k] = level.x * b.local.center[k] + level.y * worldExtents(b.local)[k];
          for (glm::dvec3& axis : b.local.half_axes) axis[k] = 0;
        });
      }
      misread(kFlatBounds, 0.002, kBoxShapes,
              [k](Body& b) { b.pivot[k] = b.linear[0][k] = b.linear[1][k] = b.linear[2][k] = 0; });
    }
    for (const bool sorted : {true, false}) {
      add(kMinMaxOnly, 0.015, only(Shape::Box), {}, [sorted](const Body& body, Shape shape, const Numbers&) {
        const cull::DBox box = enclose(body, shape).box;
        const glm::dvec3 diagonal = box.half_axes[0] + box.half_axes[1] + box.half_axes[2];
        return Volume{.box = cull::inspect::alignedBox(box.center, diagonal),
                      .signs = sorted ? glm::dvec3(1) : glm::sign(diagonal)};
      });
    }
    add(kSignedExtents, 0.08, kAnyShape, {}, [](const Body& body, Shape shape, const Numbers&) {
      Volume volume = enclose(body, shape);
      const auto& axes = volume.box.half_axes;
      if (shape == Shape::Box && cull::inspect::isAligned(volume.box)) {
        volume.signs = glm::sign(axes[0] + axes[1] + axes[2]);
      } else if (glm::determinant(body.linear) < 0) {
        // A turned box does not record which of its scales was negative.
        volume.doubt = 2 * (volume.has_box ? cornerDistance(volume.box) : volume.radius);
      }
      return volume;
    });
    const auto inner_radius = [](const Body& body) {
      return body.stretch * largest(worldExtents(body.local));
    };
    add(kInnerSphere, 0.01, only(Shape::ScaledSphere), {},
        [=](const Body& body, Shape shape, const Numbers&) {
          Volume volume = enclose(body, shape);
          volume.radius = inner_radius(body);
          return volume;
        });
    // The sphere through a mesh's farthest vertex lies between the inner one and that through the corners.
    add(kRoundObjects, 0.1, only(Shape::ScaledSphere), {}, [=](const Body& body, Shape, const Numbers&) {
      Volume volume = enclose(body, Shape::OwnSphere);
      if (!body.has_sphere) volume.doubt = volume.radius - inner_radius(body);
      return volume;
    });
  }

  void addFits(double usual_size) {
    add(kSmallBounds, 0.03, kAnyShape, {{0.8, 0.2}}, [](const Body& body, Shape shape, const Numbers& by) {
      return enclose(body, shape).resized(std::abs(by[0]), 0);
    }).words = [](const Numbers& by) {
      return fmt::format("They are {:.2f} times the size.", std::abs(by[0]));
    };
    add(kSmallBounds, 0.005, kAnyShape, {{0, usual_size / 5}},
        [](const Body& body, Shape shape, const Numbers& by) {
          return enclose(body, shape).resized(1, by[0]);
        })
        .words = [](const Numbers& by) { return fmt::format("They are padded by {:.3g}.", by[0]); };
    add(kWrongBounds, 0.005, only(Shape::BoxSphere), {{usual_size / 2, usual_size / 4}},
        [](const Body& body, Shape shape, const Numbers& radius) {
          return enclose(body, shape).resized(0, std::abs(radius[0]));
        })
        .words = [](const Numbers& radius) {
      return fmt::format("All have a radius of {:.3g}.", std::abs(radius[0]));
    };

    const auto restated = [](Body body, Shape shape, const Numbers& by) {
      for (int k = 0; k < 3; ++k) {
        body.local.center += by[3 + k] * body.local.half_axes[k];
        body.sphere.center += by[3 + k] * body.local.half_axes[k];
        body.local.half_axes[k] *= std::max(0.0, by[k]);
      }
      return enclose(body, shape);
    };
    const Knob size = {0.9, 0.2};
    const Knob shift = {0, 0.2};
    add(kWrongBounds, 0.02, kBoxShapes | only(Shape::BoxSphere), {size, size, size, shift, shift, shift},
        restated)
        .words = [](const Numbers& by) {
      return fmt::format(
          "Along the object's own x, y and z they are {:.1f}, {:.1f} and {:.1f} times the size, and off "
          "centre "
          "by {:.1f}, {:.1f} and {:.1f} half sizes.",
          std::max(0.0, by[0]), std::max(0.0, by[1]), std::max(0.0, by[2]), by[3], by[4], by[5]);
    };
  }
};

}  // namespace

std::vector<Mistake> boundsMistakes(const Frame& frame) { return BoundsCatalogue(frame).mistakes; }

}  // namespace tools::diagnosis
