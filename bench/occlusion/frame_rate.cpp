#include "frame_rate.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>

#include "shell/window.hpp"
#include "support/child_process.hpp"
#include "world/open_world.hpp"
#include "world/stopwatch.hpp"

namespace bench {

// The walk plays throughout, so every frame is culled and drawn anew. Each stop is timed both ways in turn.
void printFrameRates() {
  constexpr int kPlaces = 12;
  constexpr int kFrames = 8;
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  const support::VirtualDisplay display;
  viewer::Viewer viewer(world::openWorld({}, 0), {}, 0);
  shell::Window window(viewer, glm::ivec2(1280, 720), std::nullopt);
  viewer::Cameras& cameras = viewer.document().cameras;
  cameras.toggleWalk();

  fmt::print(
      "| the walk on software OpenGL | frames a second | with occlusion | ratio |\n|---|--:|--:|--:|\n");
  for (const bool panels : {true, false}) {
    viewer.state.panels.visible = viewer.state.display.overview = panels;
    std::array<double, 2> seconds{};
    for (int place = 0; place < kPlaces; ++place) {
      for (const bool occlusion : {false, true}) {
        viewer.state.setup.occlusion = occlusion;
        cameras.tour_time = viewer.document().live.scene().walk.duration() * place / kPlaces;
        window.frame();
        const world::Stopwatch watch;
        for (int frame = 0; frame < kFrames; ++frame) window.frame();
        seconds[occlusion ? 1 : 0] += watch.seconds() / (kPlaces * kFrames);
      }
    }
    fmt::print("| 1280x720, {} | {:.1f} | {:.1f} | {:.2f}x |\n",
               panels ? "with panels and the inset" : "the main view alone", 1 / seconds[0], 1 / seconds[1],
               seconds[0] / seconds[1]);
  }
}

}  // namespace bench
