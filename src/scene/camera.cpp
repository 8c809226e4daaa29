#include "scene/camera.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <glm/geometric.hpp>
#include <glm/gtc/matrix_access.hpp>
#include <glm/trigonometric.hpp>

#include "cull/inspect/box_math.hpp"
#include "cull/inspect/frustum_shape.hpp"
#include "scene/error.hpp"

namespace scene {
namespace {

constexpr std::array<std::string_view, 3> kDepthNames = {"opengl", "zero-to-one", "reversed"};

}  // namespace

cull::Frustum Camera::frustum() const {
  return matrix ? cull::Frustum::fromMatrix(matrix->view_projection, matrix->depth)
                : cull::Frustum::fromCamera(lens);
}

cull::Camera Camera::nearestLens() const {
  if (!matrix) return lens;
  const cull::Frustum whole = frustum();
  const cull::inspect::LocalFrustum data = cull::inspect::localFrustum(whole);
  const glm::dvec3 x = glm::row(data.clip, 0);
  const glm::dvec3 y = glm::row(data.clip, 1);
  const glm::dvec4 w = glm::row(data.clip, 3);
  const bool ortho = glm::dvec3(w) == glm::dvec3(0);
  const glm::dvec4& near = data.planes[static_cast<int>(cull::Plane::Near)];
  const glm::dvec4& far = data.planes[static_cast<int>(cull::Plane::Far)];
  const glm::dvec3 forward = glm::normalize(ortho ? glm::dvec3(near) : glm::dvec3(w));
  const double scale = ortho ? std::abs(w.w) : glm::length(glm::dvec3(w));
  const glm::dvec3 across = x - forward * glm::dot(x, forward);
  const glm::dvec3 upward = y - forward * glm::dot(y, forward);
  const double half_height = scale / glm::length(upward);
  // Where the view axis meets a plane.
  const auto depthOf = [&](const glm::dvec4& plane) {
    return -plane.w / glm::dot(glm::dvec3(plane), forward);
  };

  cull::Camera result;
  result.eye = data.origin;
  result.up = glm::normalize(upward);
  result.aspect = glm::length(upward) / glm::length(across);
  result.z_near = ortho ? 0 : depthOf(near) > 0 ? depthOf(near) : result.z_near;
  if (depthOf(far) > result.z_near) result.z_far = depthOf(far);
  // A mirrored matrix comes out unmirrored, with the same volume.
  const double handedness = glm::dot(glm::cross(forward, result.up), across) < 0 ? -1 : 1;
  if (ortho) {
    result.ortho_height = 2 * half_height;
  } else {
    result.fov_y = glm::degrees(2 * std::atan(half_height));
    result.shift = -glm::dvec2(handedness * glm::dot(x, forward), glm::dot(y, forward)) / scale;
  }
  // Vulkan's clip space has y pointing down.
  if (handedness < 0 && result.up.y < 0) {
    result.up = -result.up;
    result.shift = -result.shift;
  }
  result.shift += 0.0;  // Never -0, which would be shown and saved with its sign.
  result.target = result.eye + forward * std::max(1.0, 1e-3 * cull::inspect::norm1(result.eye));
  if (cull::Frustum::fromCamera(result).valid()) return result;
  return {.eye = data.origin, .target = data.origin - glm::dvec3(0, 0, 1 + std::abs(data.origin.z))};
}

std::string_view depthName(cull::Depth depth) { return kDepthNames.at(static_cast<std::size_t>(depth)); }

std::optional<cull::Depth> depthNamed(std::string_view name) {
  const auto* found = std::ranges::find(kDepthNames, name);
  if (found == kDepthNames.end()) return std::nullopt;
  return static_cast<cull::Depth>(found - kDepthNames.begin());
}

void checkCamera(const Camera& camera, const std::string& source, const std::string& place) {
  const cull::Frustum frustum = camera.frustum();
  if (!frustum.valid()) {
    // The library words it as "problem; remedy".
    const std::string_view text = frustum.problem();
    const std::size_t split = text.find("; ");
    std::string remedy(text.substr(split + 2));
    remedy[0] = static_cast<char>(std::toupper(remedy[0]));
    throw InputError(source, place, std::string(text.substr(0, split)), remedy);
  }
  if (cull::inspect::shapeOf(frustum).empty) {
    throw InputError(
        source, place, "no point is inside this camera's frustum",
        "Check that near is below far, the depth convention, and that the matrix is not negated");
  }
}

}  // namespace scene
