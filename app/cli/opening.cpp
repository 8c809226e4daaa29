#include "cli/opening.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/choices.hpp"
#include "world/open_world.hpp"

namespace cli {

ProgressLine::~ProgressLine() {
  if (shown_) console_.err << "\r\x1b[K" << std::flush;
}

void ProgressLine::operator()(std::string_view stage, double fraction) {
  constexpr double kSecondsBetween = 0.1;
  if (!console_.shows_progress || watch_.seconds() < next_) return;
  next_ = watch_.seconds() + kSecondsBetween;
  shown_ = true;
  console_.err << fmt::format("\r\x1b[K{} {:.0f}%", stage, 100 * fraction) << std::flush;
}

Opened openFrom(const Arguments& arguments, const Console& console) {
  // A mistyped option is refused before a long load, not after it.
  setupOf(arguments);
  formatOf(arguments);
  Opened opened{.request = requestOf(arguments)};
  {
    ProgressLine progress(console);
    opened.world = world::openWorld(opened.request, threadsOf(arguments), std::ref(progress));
  }
  const scene::Scene& scene = opened.world->scene();
  opened.camera = cameraOf(arguments, scene, opened.warnings);
  if (scene.kind == scene::Scene::Kind::File) {
    opened.world->setSpace(scene::spaceSeenBy(opened.camera, scene.space));
  } else if (arguments.up_axis || arguments.units) {
    opened.warnings.emplace_back("--up-axis and --units describe a file, and are not used here.");
  }
  if (arguments.boxes && scene.kind != scene::Scene::Kind::City)
    opened.warnings.emplace_back("--boxes sets the city's size, and is not used here.");
  if (arguments.bounds && !scene.planet)
    opened.warnings.emplace_back("--bounds is for the planet's tiles, and is not used here.");
  if (arguments.solid && scene.planet)
    opened.warnings.emplace_back("--solid is not used here: the planet's boxes only bound its tiles.");
  for (const std::vector<std::string>* list : {&scene.warnings, &std::as_const(opened.warnings)}) {
    for (const std::string& warning : *list) console.err << "cullscope: warning: " << warning << '\n';
  }
  opened.world = world::worldFor(opened.world, opened.camera.frustum(), opened.request.bounds);
  return opened;
}

}  // namespace cli
