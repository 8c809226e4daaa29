// The cube-sphere: where a tile lies.
#pragma once

#include <array>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>

#include "scene/planet/field.hpp"
#include "scene/scene.hpp"

namespace scene::planet {

inline constexpr int kFaces = 6;

inline TileKey childOf(const TileKey& tile, std::uint32_t quadrant) {
  return {tile.face, static_cast<std::uint8_t>(tile.level + 1), 2 * tile.u + (quadrant & 1),
          2 * tile.v + (quadrant >> 1)};
}

/// A tile's square on the cube [-1, 1]^3, which is projected from the centre onto the sphere.
class Patch {
 public:
  explicit Patch(const TileKey& tile) : width_(2.0 / static_cast<double>(1U << tile.level)) {
    const int axis = tile.face / 2;
    const double sign = tile.face % 2 == 0 ? 1 : -1;
    u_[(axis + 1) % 3] = sign;
    v_[(axis + 2) % 3] = 1;
    corner_ = u_ * (tile.u * width_ - 1) + v_ * (tile.v * width_ - 1);
    corner_[axis] = sign;
  }

  /// The unit vector through (s, t), which run from 0 to 1 across the tile.
  [[nodiscard]] glm::dvec3 direction(double s, double t) const { return glm::normalize(onCube(s, t)); }

  /// Unit vectors along u, along v and up, at the tile's middle. Toward a corner of the cube, u and v are
  /// 60 or 120 degrees apart.
  [[nodiscard]] glm::dmat3 axes() const {
    const glm::dvec3 up = direction(0.5, 0.5);
    return {glm::normalize(u_ - up * glm::dot(u_, up)), glm::normalize(v_ - up * glm::dot(v_, up)), up};
  }

  /// Bounds the angle that any line of constant u or v spans, in radians. For a point q of the cube that
  /// moves at unit speed, q / |q| has a speed of at most 1 / |q| and an acceleration of at most
  /// kBend / |q|^2.
  [[nodiscard]] double angle() const {
    const glm::dvec3 far = onCube(1, 1);
    return width_ / glm::length(glm::clamp(glm::dvec3(0), glm::min(corner_, far), glm::max(corner_, far)));
  }
  /// 2 / sqrt(3), rounded up.
  static constexpr double kBend = 1.155;

 private:
  [[nodiscard]] glm::dvec3 onCube(double s, double t) const { return corner_ + (u_ * s + v_ * t) * width_; }

  double width_;
  glm::dvec3 u_{0};
  glm::dvec3 v_{0};
  glm::dvec3 corner_{0};
};

/// A patch's directions at the samples of a Field.
class SampledPatch {
 public:
  explicit SampledPatch(const Patch& patch) : cell_angle_(patch.angle() / Field::kCells) {
    for (int row = 0; row < Field::kSide; ++row) {
      for (int column = 0; column < Field::kSide; ++column) {
        directions_[row * Field::kSide + column] =
            patch.direction(1.0 * column / Field::kCells, 1.0 * row / Field::kCells);
      }
    }
  }

  /// The error of a Field for a function of direction whose first and second derivatives in space are at
  /// most `slope` and `curvature`. Linear interpolation over a length h errs by at most h^2 / 8 times the
  /// second derivative, and bilinear interpolation does it twice.
  [[nodiscard]] double errorOf(double slope, double curvature) const {
    return cell_angle_ * cell_angle_ / 4 * (curvature + slope * Patch::kBend);
  }

  template <class Function>
  [[nodiscard]] Field sample(Function function, double error) const {
    Field field{.error = error};
    for (std::size_t i = 0; i < directions_.size(); ++i) field.samples[i] = function(directions_[i]);
    return field;
  }

 private:
  double cell_angle_;
  std::array<glm::dvec3, std::size_t{Field::kSide} * Field::kSide> directions_{};
};

}  // namespace scene::planet
