// Frame times of the real window, 1280x720 with all its panels, under Xvfb and software OpenGL.
// Prints the table of docs/performance.md; with any argument, only the rows of the default city.
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>

#include "shell/window.hpp"
#include "support/child_process.hpp"
#include "wording/words.hpp"
#include "world/open_world.hpp"
#include "world/pick.hpp"
#include "world/stopwatch.hpp"

namespace {

constexpr glm::ivec2 kWindow = {1280, 720};
constexpr int kStops = 12;
constexpr int kFramesAtAStop = 12;

void printRow(std::string_view what, const std::string& measured) {
  fmt::print("| {} | {} |\n", what, measured);
  std::fflush(stdout);
}

// From starting the program to its first frame on the screen, with no shaders cached.
double firstFrameSeconds() {
  const std::filesystem::path status =
      std::filesystem::temp_directory_path() / fmt::format("cullscope-bench-{}.json", getpid());
  double seconds = 0;
  {
    const world::Stopwatch watch;
    support::Child app(
        {"env", "MESA_SHADER_CACHE_DISABLE=true", CULLSCOPE_BINARY, "--no-settings", "--status", status});
    support::waitUntil([&] { return std::filesystem::exists(status) || !app.running(); });
    seconds = watch.seconds();
  }
  if (!std::filesystem::remove(status)) throw std::runtime_error("cullscope showed no frame");
  return seconds;
}

struct TourTimes {
  double mean = 0;   // Seconds a frame.
  double worst = 0;  // At the slowest stop.
  std::size_t fewest_kept = SIZE_MAX;
  std::size_t most_kept = 0;
};

// The tour plays throughout, so the main view is culled and drawn anew in every frame.
TourTimes flyTour(viewer::Viewer& viewer, shell::Window& window, bool frozen) {
  TourTimes times;
  for (int stop = 0; stop < kStops; ++stop) {
    viewer.document().cameras.tour_time = viewer.document().live.scene().tour.duration() * stop / kStops;
    window.frame();
    if (frozen) {
      viewer.document().cameras.showWholeFrustum();
      viewer.settle(window.layout().view.aspect());
      viewer.document().cameras.touring = true;
      window.frame();
    }
    const world::Stopwatch watch;
    for (int frame = 0; frame < kFramesAtAStop; ++frame) window.frame();
    const double seconds = watch.seconds() / kFramesAtAStop;
    times = {times.mean + seconds / kStops, std::max(times.worst, seconds),
             std::min(times.fewest_kept, viewer.document().culling.culler().keptCount()),
             std::max(times.most_kept, viewer.document().culling.culler().keptCount())};
  }
  return times;
}

// A click is the pick and the explanation of what it found.
double slowestClickSeconds(const viewer::Viewer& viewer, const ui::Layout& layout) {
  constexpr int kGrid = 12;
  const viewer::Projection projection = viewer::viewportOf(viewer.shown(), layout.view, false).projection;
  double slowest = 0;
  for (int i = 0; i < kGrid * kGrid; ++i) {
    const glm::vec2 pointer =
        layout.view.corner + layout.view.size * (glm::vec2(i % kGrid, i / kGrid) + 0.5F) / float{kGrid};
    const world::Stopwatch watch;
    if (const auto id = world::pick(viewer.document().live.world(), projection.rayAt(pointer, 4)))
      tools::explain(viewer.document().culling.culler(), *id);
    slowest = std::max(slowest, watch.seconds());
  }
  return slowest;
}

void measureDefaultCity() {
  const double first = firstFrameSeconds();
  printRow("first frame, 1M boxes", fmt::format("{:.2f} s", first));
  viewer::Viewer viewer(world::openWorld({}, 0), {}, 0);
  shell::Window window(viewer, kWindow, std::nullopt);
  const TourTimes tour = flyTour(viewer, window, false);
  printRow(fmt::format("the tour, keeping {} to {}", wording::grouped(tour.fewest_kept),
                       wording::grouped(tour.most_kept)),
           fmt::format("{:.1f} frames a second; {:.1f} at its slowest", 1 / tour.mean, 1 / tour.worst));
}

void measureLargestCity() {
  const world::SceneRequest request{.boxes = 10'000'000};
  viewer::Viewer viewer(world::openWorld(request, 0), request, 0);
  shell::Window window(viewer, kWindow, std::nullopt);
  const TourTimes normal = flyTour(viewer, window, false);
  const TourTimes frozen = flyTour(viewer, window, true);
  printRow(
      "frozen view of the whole frustum, 10M boxes",
      fmt::format("{:.0f} ms a frame, against {:.0f} ms unfrozen", frozen.mean * 1e3, normal.mean * 1e3));
  const double click = slowestClickSeconds(viewer, window.layout());
  printRow("slowest of 144 clicks, 10M boxes", fmt::format("{:.1f} ms", click * 1e3));
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double gigabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e9;
  printRow("peak memory through all of that, 10M boxes", fmt::format("{:.2f} GB", gigabytes));
}

}  // namespace

int main(int argc, char** /*argv*/) {
  try {
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    const support::VirtualDisplay display;
    fmt::print("| what | measured |\n|---|---|\n");
    measureDefaultCity();
    if (argc == 1) measureLargestCity();
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "viewer_bench: %s\n", error.what());
    return 1;
  }
}
