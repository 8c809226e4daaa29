#include "formats/builder/box_parts.hpp"

#include <fmt/format.h>

#include <cmath>
#include <glm/gtc/quaternion.hpp>

#include "cull/inspect/box_math.hpp"

namespace formats {
namespace {

constexpr const char* kBoxForms =
    R"(Give "min" and "max", or "center" with "half_extents", "size", "half_axes" or "radius")";

std::optional<Refusal> checkForm(const BoxParts& parts) {
  const int sizes = int{parts.max.has_value()} + int{parts.half.has_value()} + int{parts.size.has_value()} +
                    int{parts.half_axes.has_value()};
  if (parts.min && sizes == 0) return Refusal{R"("max" is missing)", kBoxForms};
  if (sizes == 0 && !parts.radius) return Refusal{"the box has no size", kBoxForms};
  if (sizes > 1 || (parts.min && (parts.half || parts.half_axes)) ||
      (parts.center && (parts.min || parts.max)))
    return Refusal{"the box is given in two ways", kBoxForms};
  if (parts.max && !parts.min) return Refusal{R"("min" is missing)", kBoxForms};
  if (!parts.min && !parts.center && !parts.position) return Refusal{R"("center" is missing)", kBoxForms};
  if (parts.positionIsCorner() && (parts.quaternion || parts.scale)) {
    return Refusal{"the position may be the box's centre or its min corner",
                   R"(Add the box's "center" or "min" in its own space, such as 0, 0, 0)"};
  }
  return std::nullopt;
}

std::optional<Refusal> checkValues(const BoxParts& parts) {
  for (int k = 0; k < 3; ++k) {
    if (parts.min && parts.max && (*parts.min)[k] > (*parts.max)[k]) {
      return Refusal{
          fmt::format("min is above max in {} ({} > {})", "xyz"[k], (*parts.min)[k], (*parts.max)[k]),
          "Swap the two, or remove the box if it is meant to be empty"};
    }
    if (parts.half && (*parts.half)[k] < 0)
      return Refusal{"a half extent is negative", "Give half the box's size, 0 or more"};
    if (parts.size && (*parts.size)[k] < 0) return Refusal{"the size is negative", "Give 0 or more"};
  }
  if (parts.radius.value_or(0) < 0 || parts.sphere.value_or(scene::Sphere()).radius < 0)
    return Refusal{"the radius is negative", "Give 0 or more, or leave out a sphere that is empty"};
  if (parts.quaternion && !parts.transform && !std::isnormal(glm::length(*parts.quaternion)))
    return Refusal{"the quaternion is not a rotation", "Give x, y, z, w of length 1; no turn is 0, 0, 0, 1"};
  if (parts.transform) {
    // Engines that invert or multiply in floats leave dust in the last row.
    constexpr double kDust = 1e-6;
    const glm::dmat4& matrix = *parts.transform;
    const glm::dvec3 last_row(matrix[0][3], matrix[1][3], matrix[2][3]);
    if (cull::inspect::norm1(last_row) > kDust || std::abs(matrix[3][3] - 1) > kDust) {
      return Refusal{"the transform is not affine: its last row is not 0, 0, 0, 1",
                     "List it column by column, with the translation in the 13th to 15th numbers"};
    }
  }
  return std::nullopt;
}

std::variant<cull::DAabb, cull::DBox> localBox(const BoxParts& parts) {
  const glm::dvec3 size = parts.size.value_or(glm::dvec3(0));
  if (const auto& corner = parts.positionIsCorner() ? parts.position : parts.min)
    return cull::DAabb{*corner, parts.max.value_or(*corner + size)};
  const glm::dvec3 center = parts.center.value_or(glm::dvec3(0));
  if (parts.half_axes) return cull::DBox{center, *parts.half_axes};
  return cull::inspect::alignedBox(
      center, parts.half.value_or(parts.size ? size / 2.0 : glm::dvec3(parts.radius.value_or(0))));
}

}  // namespace

std::variant<BoxShape, Refusal> shapeOf(const BoxParts& parts) {
  if (auto refusal = checkForm(parts)) return *refusal;
  if (auto refusal = checkValues(parts)) return *refusal;
  BoxShape shape{localBox(parts), parts.transform, parts.sphere};
  if (!parts.transform && !parts.positionIsCorner() && (parts.position || parts.quaternion || parts.scale)) {
    shape.transform = composedTransform(parts.position.value_or(glm::dvec3(0)),
                                        parts.quaternion.value_or(glm::dvec4(0, 0, 0, 1)),
                                        parts.scale.value_or(glm::dvec3(1)));
  }
  if (parts.radius && !parts.sphere) {
    const auto center = [](const auto& box) { return cull::inspect::toDBox(box).center; };
    shape.sphere = scene::Sphere{std::visit(center, shape.local), *parts.radius};
  }
  return shape;
}

glm::dmat4 composedTransform(const glm::dvec3& position, const glm::dvec4& quaternion,
                             const glm::dvec3& scale) {
  const glm::dvec4 unit = glm::normalize(quaternion);
  glm::dmat4 matrix = glm::mat4_cast(glm::dquat(unit.w, unit.x, unit.y, unit.z));
  for (int k = 0; k < 3; ++k) matrix[k] *= scale[k];
  matrix[3] = glm::dvec4(position, 1);
  return matrix;
}

}  // namespace formats
