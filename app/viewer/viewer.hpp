#pragma once

#include <memory>
#include <optional>

#include "viewer/exporter.hpp"
#include "viewer/file_browser.hpp"
#include "viewer/flight.hpp"
#include "viewer/loader.hpp"
#include "viewer/messages.hpp"
#include "viewer/shelf.hpp"
#include "viewer/shown.hpp"
#include "viewer/state.hpp"

namespace viewer {

/// The viewer without its window. It owns the parts, and takes them through each frame in order; the commands
/// are the parts' own. Nothing here touches OpenGL or ImGui.
class Viewer {
 public:
  Viewer(std::shared_ptr<world::World> world, world::SceneRequest request, unsigned threads,
         const State& initial = {});
  Viewer(const Viewer&) = delete;
  Viewer& operator=(const Viewer&) = delete;

  /// Moves time on, and culls. `aspect` is the main view's.
  void advance(double seconds, const Motion& motion, double aspect);
  /// Finishes all that is under way: loading, comparing, gliding. For pictures and tests.
  void settle(double aspect);
  /// Whether the picture changes with no input.
  [[nodiscard]] bool animating() const;
  /// Asks first, if that would lose work.
  void quit();
  /// True once the user has quit, and any export has ended.
  [[nodiscard]] bool finished() const { return quitting_ && !exporter.busy(); }

  /// The open scene. An advance() may replace it.
  [[nodiscard]] Document& document() { return shelf_.open(); }
  [[nodiscard]] const Document& document() const { return shelf_.open(); }
  [[nodiscard]] const Shelf& shelf() const { return shelf_; }
  [[nodiscard]] Shown shown() const;
  /// The setup that the user chose, which a lesson sets aside.
  [[nodiscard]] const world::Setup& ownSetup() const { return own_setup_ ? *own_setup_ : state.setup; }

  State state;
  Messages messages;
  Flight flight{messages};
  Loader loader;
  Exporter exporter{messages};
  /// While a file is being chosen.
  std::optional<FileBrowser> browser;
  /// Set by whoever draws, for the statistics.
  double draw_milliseconds = 0;

 private:
  void changeScene();
  void adopt(const Loader::Opened& opened);
  void followFile(double seconds);
  void enterScene();

  Shelf shelf_;
  bool quitting_ = false;
  std::optional<world::Setup> own_setup_;
};

}  // namespace viewer
