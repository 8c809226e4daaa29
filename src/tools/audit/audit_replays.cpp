#include "tools/audit/audit_replays.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include "cull/classify.hpp"
#include "cull/inspect/box_math.hpp"

namespace tools {
namespace {

using cull::DBox;
using cull::Depth;
using scene::ClipMatrix;
using EnginePlanes = std::array<glm::dvec4, cull::kPlaneCount>;
using BoxTest = std::function<Guess(const DBox&)>;

constexpr Cause kSixPlanes = {"six-planes",
                              "The engine tests the six planes one by one, so it keeps boxes that pass "
                              "outside the frustum's edges and corners. "
                              "That is safe, and only costs draws. An exact test removes them."};
constexpr Cause kDepthConvention = {
    "depth-convention",
    "The engine takes its near and far planes from the matrix under the wrong depth convention. With rows z "
    "and w, "
    "the planes are w + z and w - z for depth -1 to 1, but z and w - z for depth 0 to 1 or reversed."};
constexpr Cause kTransposed = {"transposed-matrix",
                               "The engine takes its planes from the matrix's columns where it should take "
                               "rows, or the reverse. Transpose the "
                               "matrix there, unless it is the one given to this audit that is transposed."};
constexpr Cause kCenterOnly = {"center-only",
                               "The engine tests only each box's centre, so boxes vanish at the edges of the "
                               "view. Add the box's extent along "
                               "each plane's normal."};
constexpr Cause kCornersOnly = {"corners-only",
                                "The engine keeps a box only if one of its corners is in view, so large and "
                                "close boxes vanish. Cull only when "
                                "all eight corners are behind one and the same plane."};
constexpr Cause kDivideByW = {"divide-by-w",
                              "The engine divides by w before it tests, which flips the corners that are "
                              "behind the eye. Compare x, y and z "
                              "with w in clip space, without dividing."};
constexpr Cause kLensShift = {"lens-shift",
                              "The engine culls with a symmetric frustum, but the projection is off-axis. "
                              "Take the planes from the matrix that "
                              "is drawn with, not from the field of view."};
constexpr Cause kSignedExtents = {"signed-extents",
                                  "Under a mirroring transform the engine's extents turn negative, so "
                                  "mirrored boxes vanish early. Take absolute "
                                  "values when scaling the extents."};
constexpr Cause kMinMaxOnly = {"min-max-transform",
                               "The engine transforms only the min and max corners, which do not bound a "
                               "turned box. Transform the centre, and "
                               "multiply the extents by the matrix's absolute values."};
constexpr Cause kAlignedBounds = {"aligned-bounds",
                                  "The engine tests the world-aligned bounds of turned boxes. That is safe, "
                                  "and only costs draws. Test the boxes "
                                  "along their own axes to keep fewer."};
constexpr Cause kSpheres = {"bounding-spheres",
                            "The engine tests bounding spheres. That is safe, but keeps many long or flat "
                            "boxes. Test the box after its sphere."};
constexpr Cause kNoCulling = {"no-culling",
                              "The engine keeps every box. Check that its culling is switched on."};

Guess keptIf(bool kept) { return kept ? Guess::Kept : Guess::Culled; }

double planeValue(const glm::dvec4& plane, const glm::dvec3& point) {
  return glm::dot(plane, glm::dvec4(point, 1));
}

// Keeps a box unless some plane gives a negative `value`.
template <class Value>
Guess byEachPlane(const EnginePlanes& planes, Value value) {
  return keptIf(std::ranges::none_of(planes, [&](const glm::dvec4& plane) { return value(plane) < 0; }));
}

EnginePlanes planesOf(const cull::Frustum& frustum) {
  EnginePlanes planes{};
  for (int k = 0; k < cull::kPlaneCount; ++k) planes[k] = frustum.plane(static_cast<cull::Plane>(k));
  return planes;
}

// Gribb and Hartmann's extraction. Unlike cull::Frustum, it makes planes of any nonsense, as an engine does.
EnginePlanes planesOf(const ClipMatrix& clip) {
  const glm::dmat4 rows = glm::transpose(clip.view_projection);
  const glm::dvec4& w = rows[3];
  return {w + rows[0], w - rows[0], w + rows[1],
          w - rows[1], w - rows[2], clip.depth == Depth::OpenGL ? w + rows[2] : rows[2]};
}

BoxTest planeTest(const EnginePlanes& planes) {
  return [planes](const DBox& box) {
    return byEachPlane(planes, [&](const glm::dvec4& plane) { return reachInto(plane, box); });
  };
}

BoxTest libraryTest(const cull::Frustum& frustum, cull::Algorithm algorithm = cull::Algorithm::Exact) {
  return [=](const DBox& box) {
    return keptIf(cull::classify(frustum, box, algorithm) != cull::Verdict::Outside);
  };
}

ClipMatrix matrixOf(const cull::Camera& lens, Depth depth) {
  const bool ortho = lens.ortho_height > 0;
  const double half_height = ortho ? lens.ortho_height / 2 : std::tan(glm::radians(lens.fov_y) / 2);
  const glm::dvec4 w = ortho ? glm::dvec4(0, 0, 0, 1) : glm::dvec4(0, 0, -1, 0);
  const glm::dvec4 from_zero =
      glm::dvec4(0, 0, -1, -lens.z_near) / (ortho ? lens.z_far - lens.z_near : 1 - lens.z_near / lens.z_far);
  const glm::dmat4 rows(glm::dvec4(1 / (half_height * lens.aspect), 0, 0, 0) - lens.shift.x * w,
                        glm::dvec4(0, 1 / half_height, 0, 0) - lens.shift.y * w,
                        depth == Depth::OpenGL      ? 2.0 * from_zero - w
                        : depth == Depth::ZeroToOne ? from_zero
                                                    : w - from_zero,
                        w);
  return {glm::transpose(rows) * glm::lookAtRH(lens.eye, lens.target, lens.up), depth};
}

// A camera given by its parameters does not say which convention the engine's matrix has.
std::vector<ClipMatrix> possibleMatrices(const scene::Camera& camera) {
  if (camera.matrix) return {*camera.matrix};
  return {matrixOf(camera.lens, Depth::OpenGL), matrixOf(camera.lens, Depth::ZeroToOne),
          matrixOf(camera.lens, Depth::Reversed)};
}

// A shift adds a multiple of row w to rows x and y, which are otherwise at right angles to it.
ClipMatrix withoutShift(scene::Camera camera) {
  camera.lens.shift = {0, 0};
  if (!camera.matrix) return matrixOf(camera.lens, Depth::OpenGL);
  glm::dmat4 rows = glm::transpose(camera.matrix->view_projection);
  const glm::dvec3 forward(rows[3]);
  if (forward == glm::dvec3(0)) return *camera.matrix;
  for (int k = 0; k < 2; ++k)
    rows[k] -= rows[3] * (glm::dot(glm::dvec3(rows[k]), forward) / glm::dot(forward, forward));
  return {glm::transpose(rows), camera.matrix->depth};
}

BoxTest anyCornerTest(const EnginePlanes& planes) {
  return [planes](const DBox& box) {
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec3 point = cull::inspect::cornerOf(box, corner);
      if (byEachPlane(planes, [&](const glm::dvec4& plane) { return planeValue(plane, point); }) ==
          Guess::Kept)
        return Guess::Kept;
    }
    return Guess::Culled;
  };
}

// Holds the bounds of the divided corners against the first `axes` axes of the cube.
BoxTest dividedTest(const ClipMatrix& clip, int axes) {
  return [=](const DBox& box) {
    cull::DAabb bounds = cull::inspect::kNoBounds;
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec4 point = clip.view_projection * glm::dvec4(cull::inspect::cornerOf(box, corner), 1);
      if (point.w == 0) return Guess::Either;
      const glm::dvec3 divided = glm::dvec3(point) / point.w;
      cull::inspect::grow(bounds, {divided, divided});
    }
    for (int k = 0; k < axes; ++k) {
      if (bounds.min[k] > 1 || bounds.max[k] < (k == 2 && clip.depth != Depth::OpenGL ? 0 : -1))
        return Guess::Culled;
    }
    return Guess::Kept;
  };
}

// From the centre to the transformed max corner.
glm::dvec3 diagonalOf(const DBox& box) { return box.half_axes[0] + box.half_axes[1] + box.half_axes[2]; }

// The usual test of an aligned box, on transformed min and max corners that were not sorted again.
Guess byUnsortedCorners(const EnginePlanes& planes, const DBox& box) {
  return byEachPlane(planes, [&](const glm::dvec4& plane) {
    return planeValue(plane, box.center) + glm::dot(glm::abs(glm::dvec3(plane)), diagonalOf(box));
  });
}

// A turned box does not record which of its scales was negative, so each is tried.
BoxTest signedExtentsTest(const EnginePlanes& planes, const BoxTest& sound) {
  return [=](const DBox& box) {
    const auto& axes = box.half_axes;
    if (cull::inspect::isAligned(box)) {
      return glm::any(glm::lessThan(diagonalOf(box), glm::dvec3(0))) ? byUnsortedCorners(planes, box)
                                                                     : sound(box);
    }
    if (glm::dot(axes[0], glm::cross(axes[1], axes[2])) >= 0) return sound(box);
    const auto with_signs = [&](const glm::dvec3& signs) {
      return byEachPlane(planes, [&](const glm::dvec4& plane) {
        return planeValue(plane, box.center) +
               glm::dot(signs, glm::abs(glm::dvec3(plane) * glm::dmat3(axes[0], axes[1], axes[2])));
      });
    };
    if (with_signs({-1, -1, -1}) == Guess::Kept) return Guess::Kept;
    const bool may_keep = with_signs({-1, 1, 1}) == Guess::Kept || with_signs({1, -1, 1}) == Guess::Kept ||
                          with_signs({1, 1, -1}) == Guess::Kept;
    return may_keep ? Guess::Either : Guess::Culled;
  };
}

}  // namespace

double reachInto(const glm::dvec4& plane, const DBox& box) {
  double reach = planeValue(plane, box.center);
  for (const glm::dvec3& axis : box.half_axes) reach += std::abs(glm::dot(glm::dvec3(plane), axis));
  return reach;
}

std::array<Replay, 2> soundReplays(const scene::Camera& camera) {
  const cull::Frustum frustum = camera.frustum();
  return {{{kNoCause, libraryTest(frustum)}, {kSixPlanes, planeTest(planesOf(frustum))}}};
}

std::vector<Replay> mistakenReplays(const scene::Camera& camera) {
  const cull::Frustum frustum = camera.frustum();
  const EnginePlanes planes = planesOf(frustum);
  const std::vector<ClipMatrix> matrices = possibleMatrices(camera);
  std::vector<Replay> replays;
  const auto add = [&](const Cause& cause, BoxTest test) { replays.push_back({cause, std::move(test)}); };
  // An engine with the wrong frustum may test against it either way.
  const auto add_frustum = [&](const Cause& cause, const ClipMatrix& clip) {
    add(cause, planeTest(planesOf(clip)));
    const cull::Frustum wrong = cull::Frustum::fromMatrix(clip.view_projection, clip.depth);
    if (wrong.valid()) add(cause, libraryTest(wrong));
  };

  // In a small scene several mistakes give one list. Those that need something special in the scene come
  // first.
  for (const ClipMatrix& clip : matrices) {
    add_frustum(kDepthConvention,
                {clip.view_projection, clip.depth == Depth::OpenGL ? Depth::ZeroToOne : Depth::OpenGL});
  }
  add_frustum(kLensShift, withoutShift(camera));
  for (const Replay& sound : soundReplays(camera))
    add(kSignedExtents, signedExtentsTest(planes, sound.guess));
  add(kCenterOnly, [planes](const DBox& box) {
    return byEachPlane(planes, [&](const glm::dvec4& plane) { return planeValue(plane, box.center); });
  });
  add(kCornersOnly, anyCornerTest(planes));
  for (const ClipMatrix& clip : matrices) {
    for (const int axes : {3, 2}) add(kDivideByW, dividedTest(clip, axes));
  }

  for (const Replay& sound : soundReplays(camera)) {
    add(kMinMaxOnly, [test = sound.guess](const DBox& box) {
      return test(cull::inspect::alignedBox(box.center, diagonalOf(box)));
    });
    add(kAlignedBounds, [test = sound.guess](const DBox& box) {
      return test(cull::inspect::alignedBox(box.center, cull::inspect::worldExtents(box)));
    });
  }
  add(kMinMaxOnly, [planes](const DBox& box) { return byUnsortedCorners(planes, box); });
  add(kNoCulling, [](const DBox& /*box*/) { return Guess::Kept; });
  add(kSpheres, libraryTest(frustum, cull::Algorithm::Sphere));
  for (const ClipMatrix& clip : matrices)
    add_frustum(kTransposed, {glm::transpose(clip.view_projection), clip.depth});
  return replays;
}

}  // namespace tools
