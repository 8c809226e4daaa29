// Boxes and polygons, turned into what the renderer draws. All are measured from the view's origin here.
#pragma once

#include <span>

#include "render/view.hpp"
#include "viewer/palette.hpp"
#include "viewer/projection.hpp"

namespace viewer {

/// A flat box, a line or a point is given a little thickness, so that it shows.
render::BoxInstance instanceOf(const cull::DBox& box, const Paint& paint, const Projection& projection);

render::FlatVertex flatVertex(const glm::dvec3& position, const Projection& projection,
                              const glm::vec3& color, float opacity, float size = 0);

/// The twelve edges, as pairs of corner numbers.
inline constexpr std::array<std::array<int, 2>, 12> kBoxEdges = {
    {{0, 1}, {2, 3}, {4, 5}, {6, 7}, {0, 2}, {1, 3}, {4, 6}, {5, 7}, {0, 4}, {1, 5}, {2, 6}, {3, 7}}};

/// Numbered as StageStep::box_face.
std::array<glm::dvec3, 4> faceOf(const cull::DBox& box, int face);

void addOutline(render::View& view, const cull::DBox& box, const Projection& projection, Rgb color,
                float opacity);
void addPolygon(render::View& view, std::span<const glm::dvec3> polygon, const Projection& projection,
                Rgb color, float opacity);

inline bool sameBox(const cull::DBox& a, const cull::DBox& b) {
  return a.center == b.center && a.half_axes == b.half_axes;
}

}  // namespace viewer
