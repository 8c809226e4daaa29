#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "scene/scene.hpp"

namespace formats {

inline constexpr std::size_t kMaxNameBytes = 4096;
inline constexpr std::size_t kMaxCameras = 100'000;

/// Why a box or a camera cannot be added. The reader knows the place.
struct Refusal {
  std::string problem;
  std::string remedy;
};

/// What all readers share: the limits, the choice of box type and the default camera.
class SceneBuilder {
 public:
  explicit SceneBuilder(const std::string& source);

  /// Names must be valid UTF-8.
  [[nodiscard]] std::optional<Refusal> add(const cull::DAabb& box, std::string_view name);
  [[nodiscard]] std::optional<Refusal> add(const cull::DBox& box, std::string_view name);
  [[nodiscard]] std::optional<Refusal> add(const scene::Camera& camera);
  /// The first few are kept, each after the file's name.
  void warn(const std::string& warning);

  [[nodiscard]] std::size_t size() const { return scene_.boxes.size(); }
  /// Adds framingCamera() if there is no other.
  scene::Scene finish();

 private:
  std::optional<Refusal> admit(const cull::DAabb& bounds, std::string_view name);

  scene::Scene scene_;
};

/// A valid camera that sees all of `bounds`, which may be empty or a point.
scene::Camera framingCamera(const cull::DAabb& bounds);

/// `box` under an affine transform.
cull::DBox transformed(const cull::DBox& box, const glm::dmat4& transform);

}  // namespace formats
