#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/audit/audit.hpp"
#include "viewer/parts.hpp"
#include "viewer/state.hpp"
#include "world/id_set.hpp"

namespace viewer {

/// Another engine's kept list, and what the audit made of it for one camera.
struct EngineList {
  world::IdSet kept;
  tools::Audit audit;
  scene::Camera camera;
};

/// Holds another engine's culling of this scene against the truth.
class EngineAudit {
 public:
  EngineAudit(const LiveWorld& live, Culling& culling, Cameras& cameras, Display& display, Messages& messages)
      : live_(live), culling_(culling), cameras_(cameras), display_(display), messages_(messages) {}

  /// Audits the list for the present camera, and shows the result from outside.
  void set(const std::vector<std::uint32_t>& kept);
  /// The same from a file. A failure becomes a message.
  void load(const std::string& path);
  void clear() { list_.reset(); }

  [[nodiscard]] const std::optional<EngineList>& list() const { return list_; }
  /// Whether the colours are the audit's.
  [[nodiscard]] bool shown() const { return list_ && display_.color == ColorMode::Audit; }

 private:
  const LiveWorld& live_;
  Culling& culling_;
  Cameras& cameras_;
  Display& display_;
  Messages& messages_;
  std::optional<EngineList> list_;
};

}  // namespace viewer
