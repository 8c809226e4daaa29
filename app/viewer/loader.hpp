#pragma once

#include <memory>
#include <optional>
#include <string>

#include "viewer/job.hpp"
#include "viewer/parts.hpp"
#include "world/open_scene.hpp"
#include "world/world.hpp"

namespace viewer {

/// Opens scenes beside the frames. The last one asked for is the one that opens; a failure becomes a
/// message, and changes nothing.
class Loader {
 public:
  /// `request` gave the scene that is open now, whose Scene::source is `source`.
  Loader(world::SceneRequest request, std::string source, unsigned threads, Messages& messages);

  void open(const world::SceneRequest& request);
  /// With the rest of the present request.
  void open(const std::string& source);
  /// The lesson `by` places on from the present one or, from any other scene, the first.
  void openLesson(int by);
  void cancel();
  void setTileBounds(scene::TileBounds bounds) { request_.bounds = bounds; }

  /// Once a frame: the world that has just opened, or null.
  std::shared_ptr<world::World> take();
  void wait() const { job_.wait(); }

  /// That of the present scene.
  [[nodiscard]] const world::SceneRequest& request() const { return request_; }
  [[nodiscard]] bool busy() const { return job_.busy(); }
  [[nodiscard]] std::pair<std::string, double> progress() const { return job_.progress(); }

 private:
  Messages& messages_;
  unsigned threads_;
  world::SceneRequest request_;
  std::string source_;
  world::SceneRequest loading_;
  std::optional<world::SceneRequest> next_;
  Job<std::shared_ptr<world::World>> job_;
};

}  // namespace viewer
