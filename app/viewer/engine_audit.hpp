#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/audit/audit.hpp"
#include "viewer/frustum_volume.hpp"
#include "viewer/job.hpp"
#include "viewer/live_world.hpp"
#include "viewer/parts.hpp"
#include "viewer/state.hpp"
#include "world/id_set.hpp"

namespace viewer {

/// Another engine's kept list, and what the audit made of it for one camera.
struct EngineList {
  /// Runs the audit.
  EngineList(const scene::Scene& scene, scene::Camera audited, const std::vector<std::uint32_t>& kept_ids,
             std::string file, const scene::Progress& progress);

  scene::Camera camera;
  std::string path;  ///< Empty if the verdicts are the scene's own.
  std::size_t boxes;
  tools::Audit audit;
  world::IdSet kept;
  world::IdSet visible;  ///< By the audit, which judges an object by its sphere and its mesh too.
  world::IdSet drawn;    ///< The kept and the missed.
};

/// Holds another engine's culling of this scene against the truth. A scene whose boxes have verdicts is
/// audited as it opens.
class EngineAudit {
 public:
  EngineAudit(const LiveWorld& live, Culling& culling, Cameras& cameras, Display& display,
              Messages& messages);

  /// Audits the list beside the frames, for the camera of the next one, and then shows the result from
  /// outside. `path` is the file that it came from.
  void set(std::vector<std::uint32_t> kept, std::string path = "");
  /// The same from a file. A failure becomes a message.
  void load(const std::string& path);
  /// In the place of any audit that is under way. The view stays as it is.
  void adopt(std::optional<EngineList> list);
  void clear() { adopt(std::nullopt); }
  /// Puts the engine's verdicts and its camera back in front, or the algorithm's.
  void show(bool engine) { display_.color = engine ? ColorMode::Audit : ColorMode::Material; }

  /// Once a frame, after the cameras have moved. The verdicts are of one camera: so while they are shown,
  /// flying moves the observer, and any other change to the camera sets them aside. So does
  /// choosing an algorithm, or switching on occlusion.
  void advance(world::Setup& setup);
  /// While it is, the boxes must not change.
  [[nodiscard]] bool busy() const { return job_.busy() || next_ || own_verdicts_wait_; }
  void wait() const { job_.wait(); }
  [[nodiscard]] std::pair<std::string, double> progress() const { return job_.progress(); }

  [[nodiscard]] const std::optional<EngineList>& list() const { return list_; }
  /// The list, while its verdicts stand in for the algorithm's everywhere; otherwise null.
  [[nodiscard]] const EngineList* shown() const {
    return list_ && display_.color == ColorMode::Audit ? &*list_ : nullptr;
  }
  /// The frustum that the engine seems to cull with, if that is not the one that it draws with.
  [[nodiscard]] const std::optional<FrustumVolume>& fittedVolume() const { return fitted_volume_; }
  /// Whether boxes have changed since the audit.
  [[nodiscard]] bool outdated() const { return live_.version() != audited_boxes_; }

 private:
  struct Request {
    std::vector<std::uint32_t> kept;
    std::string path;
  };

  void poll();
  void holdCamera();

  const LiveWorld& live_;
  Culling& culling_;
  Cameras& cameras_;
  Display& display_;
  Messages& messages_;
  std::optional<EngineList> list_;
  std::optional<FrustumVolume> fitted_volume_;
  LiveWorld::Version audited_boxes_;
  bool was_shown_ = false;
  std::optional<cull::Algorithm> algorithm_;  ///< As of the last frame.
  bool own_verdicts_wait_;
  std::optional<Request> next_;
  Job<EngineList> job_;
};

}  // namespace viewer
