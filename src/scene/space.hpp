#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <string_view>

namespace scene {

enum class UpAxis : std::uint8_t { X, Y, Z, MinusX, MinusY, MinusZ };
inline constexpr std::array<std::string_view, 6> kUpAxisNames = {"x", "y", "z", "-x", "-y", "-z"};

enum class Unit : std::uint8_t { Metre, Centimetre, Millimetre, Kilometre, Inch, Foot, Unnamed };
inline constexpr std::array<std::string_view, 7> kUnitNames = {"m", "cm", "mm", "km", "in", "ft", "units"};
inline constexpr std::array<double, 7> kMetresInUnit = {1, 0.01, 0.001, 1000, 0.0254, 0.3048, 1};

/// What a scene's numbers mean. It sets the view and the labels, and never changes a number.
struct Space {
  UpAxis up = UpAxis::Y;
  Unit unit = Unit::Metre;
  bool up_is_known = false;  ///< The file or the user has said so.

  [[nodiscard]] glm::dvec3 upward() const {
    glm::dvec3 direction(0);
    direction[static_cast<int>(up) % 3] = up < UpAxis::MinusX ? 1 : -1;
    return direction;
  }
  /// The rotation that takes Y to upward(). It keeps X where it can.
  [[nodiscard]] glm::dmat3 fromYUp() const {
    const glm::dvec3 y = upward();
    const glm::dvec3 x = y.x == 0 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, -y.x, 0);
    return {x, y, glm::cross(x, y)};
  }
  [[nodiscard]] std::string_view upName() const { return kUpAxisNames[static_cast<std::size_t>(up)]; }
  [[nodiscard]] std::string_view unitName() const { return kUnitNames[static_cast<std::size_t>(unit)]; }

  friend bool operator==(const Space&, const Space&) = default;
};

struct Camera;

/// `space`, with Z up if that is not known otherwise and the camera is held as in such a world.
Space spaceSeenBy(const Camera& camera, Space space);

}  // namespace scene
