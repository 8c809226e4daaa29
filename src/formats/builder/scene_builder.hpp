#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "formats/builder/box_parts.hpp"
#include "scene/scene.hpp"

namespace formats {

inline constexpr std::size_t kMaxNameBytes = 4096;
inline constexpr std::size_t kMaxCameras = 100'000;
/// Of a camera that states none.
inline constexpr double kDefaultAspect = 16.0 / 9.0;

/// What all readers share: the limits, the choice of box type and the default camera.
class SceneBuilder {
 public:
  explicit SceneBuilder(const std::string& source);

  [[nodiscard]] std::optional<Refusal> add(const BoxParts& parts);
  [[nodiscard]] std::optional<Refusal> add(const scene::Camera& camera);
  /// The first few are kept, each after the file's name.
  void warn(const std::string& warning);
  /// For what may hold of many boxes.
  void warnOnce(const std::string& warning);

  [[nodiscard]] std::size_t size() const { return scene_.boxes.size(); }
  /// Adds framingCamera() if there is no other.
  scene::Scene finish();

 private:
  void append(const cull::DAabb& box);
  void append(const cull::DBox& box);

  scene::Scene scene_;
};

/// A valid camera that sees all of `bounds`, which may be empty or a point.
scene::Camera framingCamera(const cull::DAabb& bounds);

}  // namespace formats
