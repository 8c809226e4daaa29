// A floor under a scene's boxes, and the shadows on it.
#pragma once

#include <vector>

#include "render/view.hpp"
#include "viewer/convex.hpp"
#include "viewer/parts.hpp"
#include "viewer/projection.hpp"

namespace viewer {

/// An orthographic camera that looks down is the light. Then the lit patch is where its frustum meets the
/// floor, and the shadows are those of its shadow map: of the kept boxes, as far as they are in the frustum.
/// For any other camera, the boxes' shadows and the frustum's patch fall straight down.
struct Ground {
  Polygon floor;  ///< Four corners.
  bool lit_by_camera = false;
  Polygon patch;
  std::vector<Polygon> shadows;
  Polygon selected_shadow;
};

/// Empty for the city and the planet, which have a ground of their own.
Ground groundOf(const Shown& shown);
void addGround(render::View& view, const Ground& ground, const Projection& projection);

}  // namespace viewer
