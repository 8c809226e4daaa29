#pragma once

#include <memory>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "world/open_scene.hpp"
#include "world/stopwatch.hpp"
#include "world/world.hpp"

namespace cli {

/// One line of progress on a terminal, for work that takes long enough to need it. It is wiped at the end.
class ProgressLine {
 public:
  explicit ProgressLine(const Console& console) : console_(console) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void operator()(std::string_view stage, double fraction);

 private:
  const Console& console_;
  world::Stopwatch watch_;
  double next_ = 0.3;
  bool shown_ = false;
};

/// What every command starts from.
struct Opened {
  world::SceneRequest request;
  /// A planet is refined for the camera.
  std::shared_ptr<world::World> world;
  scene::Camera camera;
  std::vector<std::string> warnings;  ///< About the command line; the scene has its own.
};

/// Prints all the warnings.
Opened openFrom(const Arguments& arguments, const Console& console);

}  // namespace cli
