#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "viewer/job.hpp"
#include "viewer/parts.hpp"
#include "world/open_scene.hpp"
#include "world/world.hpp"

namespace viewer {

/// Opens scenes beside the frames. The last one asked for is the one that opens; a failure becomes a
/// message, and changes nothing.
class Loader {
 public:
  struct Opened {
    std::shared_ptr<world::World> world;
    world::SceneRequest request;
  };

  Loader(unsigned threads, Messages& messages) : messages_(messages), threads_(threads) {}

  /// Reads or generates a scene anew.
  void open(const world::SceneRequest& request);
  /// With the rest of the present request.
  void open(const std::string& source);
  /// Goes back to a scene as it was left if it is on the shelf, and otherwise opens it.
  void choose(const std::string& source);
  /// The lesson `by` places on from the present one or, from any other scene, the first.
  void openLesson(int by);
  void cancel();
  void setTileBounds(scene::TileBounds bounds) { request_.bounds = bounds; }

  /// Once a frame: the source that has been chosen, and the world that has just opened.
  std::optional<std::string> takeChoice() { return std::exchange(chosen_, std::nullopt); }
  std::optional<Opened> take();
  /// `request` gave the scene that is open now, whose Scene::source is `source`.
  void setPresent(const world::SceneRequest& request, const std::string& source);
  void wait() const { job_.wait(); }

  /// That of the present scene.
  [[nodiscard]] const world::SceneRequest& request() const { return request_; }
  [[nodiscard]] unsigned threads() const { return threads_; }
  [[nodiscard]] bool busy() const { return job_.busy(); }
  [[nodiscard]] std::pair<std::string, double> progress() const { return job_.progress(); }

 private:
  Messages& messages_;
  unsigned threads_;
  world::SceneRequest request_;
  std::string source_;
  std::optional<std::string> chosen_;
  world::SceneRequest loading_;
  std::optional<world::SceneRequest> next_;
  Job<std::shared_ptr<world::World>> job_;
};

}  // namespace viewer
