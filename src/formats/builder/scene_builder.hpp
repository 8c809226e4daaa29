#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "formats/builder/box_parts.hpp"
#include "formats/builder/framing.hpp"
#include "formats/builder/read_options.hpp"
#include "scene/scene.hpp"

namespace formats {

inline constexpr std::size_t kMaxNameBytes = 4096;
inline constexpr std::size_t kMaxCameras = 100'000;

/// What all readers share: the limits, the choice of box type and the default camera.
class SceneBuilder {
 public:
  SceneBuilder(const std::string& source, const ReadOptions& options);

  [[nodiscard]] std::optional<Refusal> add(const BoxParts& parts);
  [[nodiscard]] std::optional<Refusal> add(const scene::Camera& camera);
  /// What the file says, which the options may overrule.
  void stateUp(scene::UpAxis up);
  void stateUnit(scene::Unit unit) { scene_.space.unit = unit; }
  /// The first few are kept, each after the file's name.
  void warn(const std::string& warning);
  /// For what may hold of many boxes.
  void warnOnce(const std::string& warning);

  [[nodiscard]] std::size_t size() const { return scene_.boxes.size(); }
  /// Adds framingCamera() if there is no other.
  scene::Scene finish(Framing framing = Framing::Wide);

 private:
  void append(const cull::DAabb& box);
  void append(const cull::DBox& box);

  ReadOptions options_;
  scene::Scene scene_;
};

}  // namespace formats
