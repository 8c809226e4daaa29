// What engines call the parts of a box, in a table's titles and in the lines that they print.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <glm/vec4.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/builder/scene_builder.hpp"

namespace formats {

/// An Origin is a centre beside a half size or a radius. Beside a whole size, it may as well be a corner.
enum class BoxRole : std::uint8_t {
  Min,
  Max,
  Center,
  Half,
  Size,
  Radius,
  Origin,
  Position,
  Scale,
  Quaternion
};
inline constexpr std::array<std::string_view, 10> kBoxRoleNames = {
    "min", "max", "center", "half", "size", "radius", "origin", "position", "scale", "quaternion"};

/// The two roles that make a box. The first that is all there is the one that is used.
inline constexpr std::array<std::array<BoxRole, 2>, 10> kRolePairs = {{{BoxRole::Min, BoxRole::Max},
                                                                       {BoxRole::Center, BoxRole::Half},
                                                                       {BoxRole::Center, BoxRole::Size},
                                                                       {BoxRole::Min, BoxRole::Size},
                                                                       {BoxRole::Origin, BoxRole::Half},
                                                                       {BoxRole::Position, BoxRole::Half},
                                                                       {BoxRole::Position, BoxRole::Size},
                                                                       {BoxRole::Center, BoxRole::Radius},
                                                                       {BoxRole::Origin, BoxRole::Radius},
                                                                       {BoxRole::Position, BoxRole::Radius}}};

template <class T>
struct ByRole {
  std::array<T, kBoxRoleNames.size()> values{};

  T& operator[](BoxRole role) { return values[static_cast<std::size_t>(role)]; }
  const T& operator[](BoxRole role) const { return values[static_cast<std::size_t>(role)]; }
};

inline int numbersIn(BoxRole role) {
  return role == BoxRole::Radius ? 1 : role == BoxRole::Quaternion ? 4 : 3;
}

struct BoxWord {
  BoxRole role;
  bool plain;  ///< One of our own words, which goes before an engine's word for the same.
};

/// `letters` are in lower case, with no spaces or punctuation, as in "boxextent".
std::optional<BoxWord> boxWordOf(std::string_view letters);

/// Of the roles that are present, those that describe the box, its pair first. None if there is no pair.
std::vector<BoxRole> rolesToUse(const ByRole<bool>& present);

BoxParts partsOf(const std::vector<BoxRole>& roles, const ByRole<glm::dvec4>& values);

/// Tells the builder what follows from the choice of roles: warnings, and Unreal's axes and unit.
void noteRoles(SceneBuilder& builder, const std::vector<BoxRole>& roles);

}  // namespace formats
