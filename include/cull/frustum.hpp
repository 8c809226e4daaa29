#pragma once

#include <array>
#include <cstdint>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <limits>
#include <string_view>

#include "cull/box.hpp"

namespace cull {

/// Left, Right, Bottom and Top are -x, +x, -y and +y of clip space.
enum class Plane : std::uint8_t { Near, Left, Right, Bottom, Top, Far };
inline constexpr int kPlaneCount = 6;

/// "near", "left", "right", "bottom", "top" or "far".
std::string_view name(Plane plane);

/// The depths that a projection gives its near and far planes.
enum class Depth : std::uint8_t {
  OpenGL,     ///< -1 to 1
  ZeroToOne,  ///< 0 to 1: Direct3D, Vulkan, Metal
  Reversed,   ///< 1 to 0
};

/// A right-handed camera, by its parameters.
struct Camera {
  Vector<double> eye{0, 0, 0};
  Vector<double> target{0, 0, -1};
  Vector<double> up{0, 1, 0};
  double fov_y = 60;  ///< Degrees, between 0 and 180.
  double aspect = 1;  ///< Width over height.
  double z_near = 0.1;
  double z_far = std::numeric_limits<double>::infinity();
  double ortho_height = 0;  ///< Above 0, the camera is orthographic with a view this high; fov_y is unused.
  Vector<double, 2> shift{0, 0};  ///< Lens shift: 1 moves the view right, or up, by half its size.

  friend bool operator==(const Camera&, const Camera&) = default;
};

namespace detail {
/// Not part of the public interface. All of it is measured from `origin`, so that rounding follows the
/// distance from the camera and not from the world's origin.
struct FrustumData {
  Vector<double> origin;
  std::array<Vector<double, 4>, kPlaneCount> planes;  ///< Unit normals. An absent plane is (0, 0, 0, 1).
  glm::mat<4, 4, double, glm::packed_highp> clip;     ///< To clip space, with Depth::Reversed.
  double floor;                                       ///< Bounds the error left in the planes' offsets.
  std::uint8_t present;                               ///< A bit for each plane that exists.
  const char* problem;
};
}  // namespace detail

/// The volume that a camera sees. Cheap to make: do so every frame.
/// Making one never fails. A degenerate camera gives a frustum that is not valid() and has no planes, so
/// that nothing vanishes.
class Frustum {
 public:
  /// From a world-to-clip matrix: perspective or orthographic, of either handedness, off-axis, with an
  /// oblique near plane or with no far plane. The matrix is taken as exact; far from the world's origin,
  /// compute it in doubles.
  static Frustum fromMatrix(const glm::dmat4& view_projection, Depth depth) {
    return fromColumns(&view_projection[0][0], depth);
  }
  static Frustum fromMatrix(const glm::mat4& view_projection, Depth depth) {
    return fromColumns(&view_projection[0][0], depth);
  }
  /// The same from 16 numbers, column by column.
  static Frustum fromColumns(const double* view_projection, Depth depth);
  static Frustum fromColumns(const float* view_projection, Depth depth);
  static Frustum fromCamera(const Camera& camera);

  [[nodiscard]] bool valid() const { return problem().empty(); }
  /// What is wrong with the camera and how to mend it; empty if it is valid.
  [[nodiscard]] std::string_view problem() const { return data_.problem; }

  /// The eye or, for an orthographic camera, the middle of the near face.
  [[nodiscard]] Vector<double> origin() const { return data_.origin; }
  /// False for an infinite far plane.
  [[nodiscard]] bool has(Plane plane) const { return ((data_.present >> static_cast<int>(plane)) & 1) != 0; }
  /// The plane in world space, with a unit normal that points inward. An absent plane is (0, 0, 0, 1).
  [[nodiscard]] Vector<double, 4> plane(Plane plane) const;

 private:
  Frustum() = default;
  friend const detail::FrustumData& internalData(const Frustum& frustum) { return frustum.data_; }

  detail::FrustumData data_;
};

}  // namespace cull
