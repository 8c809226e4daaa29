#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "scene/object.hpp"

namespace formats {

/// Why a box or a camera cannot be added. The reader knows the place.
struct Refusal {
  std::string problem;
  std::string remedy;
};

/// All that a record, a row or a line says of one box.
struct BoxParts {
  std::string_view name;  ///< Valid UTF-8.
  std::optional<glm::dvec3> min, max, center, half, size;
  std::optional<std::array<glm::dvec3, 3>> half_axes;
  std::optional<double> radius;

  std::optional<glm::dmat4> transform;  ///< If given, the next three are not used.
  std::optional<glm::dvec3> position, scale;
  std::optional<glm::dvec4> quaternion;

  std::optional<scene::Sphere> sphere;
  std::optional<bool> solid, kept;

  /// True for Godot's AABB, whose position is its min corner and no transform.
  [[nodiscard]] bool positionIsCorner() const { return position && size && !min && !center && !transform; }
};

inline constexpr const char* kCornerWarning =
    R"("position" with "size" is read as the box's min corner, as in Godot. If it is the middle, call it "center".)";

/// The geometry that a box's parts come to.
struct BoxShape {
  std::variant<cull::DAabb, cull::DBox> local;
  std::optional<glm::dmat4> transform;
  std::optional<scene::Sphere> sphere;
};

std::variant<BoxShape, Refusal> shapeOf(const BoxParts& parts);

/// Scales, turns, then moves. `quaternion` is x, y, z, w, of any length but 0.
glm::dmat4 composedTransform(const glm::dvec3& position, const glm::dvec4& quaternion,
                             const glm::dvec3& scale);

}  // namespace formats
