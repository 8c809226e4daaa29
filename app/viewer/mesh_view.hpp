// When a model's boxes are drawn as their meshes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "render/view.hpp"
#include "viewer/parts.hpp"
#include "viewer/projection.hpp"

namespace viewer {

/// In one view, counting each instance.
inline constexpr std::size_t kTriangleBudget = 5'000'000;

enum class MeshUse : std::uint8_t { None, Drawn, OverBudget };

MeshUse meshUseOf(const Shown& shown, bool from_outside);

/// Moves the boxes that have meshes from `ids` to the view, with an outline for the nearest.
void addMeshes(render::View& view, std::vector<std::uint32_t>& ids, bool ghosts, const Shown& shown,
               const Projection& projection, bool outlines);

}  // namespace viewer
