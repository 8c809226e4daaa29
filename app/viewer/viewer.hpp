#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/audit/audit.hpp"
#include "tools/compare/compare.hpp"
#include "tools/explain/explain.hpp"
#include "viewer/flight.hpp"
#include "viewer/job.hpp"
#include "viewer/navigation.hpp"
#include "viewer/state.hpp"
#include "world/open_scene.hpp"

namespace viewer {

struct Message {
  std::string text;
  bool is_error = false;
  double age = 0;  ///< Seconds.
};

/// Another engine's kept list, and what the audit made of it for one camera.
struct EngineList {
  world::IdSet kept;
  tools::Audit audit;
  scene::Camera camera;
};

/// The viewer without its window: the state, the commands that change it, and what follows from it.
/// Nothing here touches OpenGL or ImGui.
class Viewer {
 public:
  Viewer(std::shared_ptr<world::World> world, world::SceneRequest request, unsigned threads,
         State initial = {});

  /// Moves time on, and culls. `aspect` is the main view's.
  void advance(double seconds, const Motion& motion, double aspect);
  /// Finishes all that is under way: loading, comparing, gliding. For pictures and tests.
  void settle(double aspect);

  State state;
  /// Set by whoever draws, for the statistics.
  double draw_milliseconds = 0;

  // What follows from the state, as of the last advance().
  [[nodiscard]] const world::World& world() const { return *shown_world_; }
  [[nodiscard]] const scene::Scene& scene() const { return shown_world_->scene(); }
  [[nodiscard]] const world::SceneRequest& request() const { return request_; }
  [[nodiscard]] const Surroundings& surroundings() const { return surroundings_; }
  [[nodiscard]] const world::Culler& culler() const { return culler_; }
  [[nodiscard]] const FrustumVolume& volume() const { return volume_; }
  /// What Display::against keeps, while the colours show the difference.
  [[nodiscard]] const world::IdSet& keptByOther() const { return kept_by_other_; }
  [[nodiscard]] const std::optional<tools::Explanation>& explanation() const { return explanation_; }
  [[nodiscard]] const std::optional<tools::Comparison>& comparison() const { return comparison_; }
  [[nodiscard]] const std::optional<EngineList>& engineList() const { return engine_list_; }
  [[nodiscard]] const Flight& flight() const { return flight_; }
  [[nodiscard]] const std::vector<Message>& messages() const { return messages_; }
  /// Rises whenever the culling's results may have changed.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  [[nodiscard]] const Job<std::shared_ptr<world::World>>& loading() const { return loading_; }
  /// Whether the picture changes with no input.
  [[nodiscard]] bool animating() const;
  /// The setup that the user chose, which a gallery scene sets aside.
  [[nodiscard]] const world::Setup& ownSetup() const { return own_setup_ ? *own_setup_ : state.setup; }

  // Cameras: viewer_cameras.cpp.
  void setFrozen(bool frozen);
  void useCamera(const scene::Camera& camera);
  /// The culling camera's parameters, to change. It stops being a matrix, and the tour keeps off it.
  cull::Camera& editLens();
  void turnCamera(glm::dvec2 radians);
  void toggleTour();
  void showWholeFrustum();
  void goToSelected();
  void scaleSpeed(double factor);

  // The selection and the algorithm: viewer_selection.cpp.
  void select(std::optional<std::uint32_t> id);
  void stepBy(int steps);
  void selectNextFalsePositive();
  void selectNextMissed();
  void replaceSelected(const cull::DBox& box);
  void cycleAlgorithm(int by);

  // Scenes and files: viewer_files.cpp. A failure becomes a message, and changes nothing.
  void open(const world::SceneRequest& request);
  void open(const std::string& source);
  void cancelLoading();
  void setTileBounds(scene::TileBounds bounds);
  void openLesson(int by);
  void exportScene(const std::string& path);
  void pasteMatrix(const std::string& text, cull::Depth depth);
  void loadEngineList(const std::string& path);
  void setEngineList(const std::vector<std::uint32_t>& kept);
  void toggleRecording();
  void toggleReplay();
  void saveFlight(const std::string& path);
  void loadFlight(const std::string& path);
  void exportStatistics(const std::string& path);
  void say(std::string text, bool is_error = false);
  void dismiss(std::size_t message);

 private:
  // What a run depends on.
  struct Inputs {
    scene::Camera camera;
    world::Setup setup;
    std::uint64_t world = 0;
    std::uint64_t boxes = 0;
    friend bool operator==(const Inputs&, const Inputs&) = default;
  };
  struct Glide {
    cull::Camera from;
    cull::Camera to;
    double progress = 0;
  };

  void adopt(std::shared_ptr<world::World> world);
  void finishJobs();
  void moveCameras(double seconds, const Motion& motion, double aspect);
  void moveBoxes(double seconds);
  void refinePlanet();
  void cull();
  void compare(double seconds);
  void glideTo(const cull::Camera& observer);
  void jumpTo(std::optional<std::uint32_t> id, const std::string& otherwise);
  bool mayWrite(const std::string& path);
  template <class Action>
  void attempt(Action action) {
    try {
      action();
    } catch (const std::bad_alloc&) {
      say("There is not enough memory for that. Use fewer boxes, or close other programs.", true);
    } catch (const std::runtime_error& error) {
      say(error.what(), true);
    }
  }
  [[nodiscard]] Inputs inputs() const {
    return {state.camera, state.setup, world_number_, world_->revision()};
  }

  std::shared_ptr<world::World> world_;
  std::shared_ptr<const world::World> shown_world_;  // The one that the culler last ran on.
  std::uint64_t world_number_ = 0;
  world::SceneRequest request_;
  unsigned threads_;
  Surroundings surroundings_;
  std::optional<world::Setup> own_setup_;
  std::optional<glm::dvec3> refined_for_;
  double aspect_ = 1;

  world::Culler culler_;
  std::optional<Inputs> culled_;
  bool coherency_settled_ = false;
  bool retimed_ = false;
  std::uint64_t revision_ = 0;
  FrustumVolume volume_;
  world::IdSet kept_by_other_;
  std::optional<std::pair<std::uint64_t, cull::Algorithm>> other_is_of_;
  std::optional<tools::Explanation> explanation_;
  std::optional<EngineList> engine_list_;

  std::optional<Glide> glide_;
  std::optional<std::pair<std::uint32_t, cull::DBox>> pending_edit_;
  std::vector<std::uint32_t> moved_ids_;
  std::vector<cull::Box> moved_boxes_;
  Flight flight_;
  std::vector<Message> messages_;
  std::string about_to_replace_;
  std::string writing_;  // The message that stands until an export ends.

  world::SceneRequest loading_request_;
  std::optional<world::SceneRequest> next_request_;
  Job<std::shared_ptr<world::World>> loading_;
  // These two read the boxes, which hold still meanwhile.
  Job<std::string> exporting_;
  Job<tools::Comparison> comparing_;
  std::optional<tools::Comparison> comparison_;
  std::optional<Inputs> compared_;
  double since_comparing_ = 0;
};

}  // namespace viewer
