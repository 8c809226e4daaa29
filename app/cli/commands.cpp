#include "cli/commands.hpp"

#include <fmt/format.h>

#include "cli/choices.hpp"
#include "cli/opening.hpp"
#include "cli/values.hpp"
#include "cli/view_commands.hpp"
#include "formats/scene_file.hpp"
#include "platform/paths.hpp"
#include "scene/error.hpp"
#include "tools/audit/audit.hpp"
#include "tools/classify/classify.hpp"
#include "tools/compare/compare.hpp"
#include "tools/explain/explain.hpp"
#include "wording/words.hpp"
#include "world/open_world.hpp"

namespace cli {
namespace {

constexpr int kMissedBoxes = 1;
constexpr int kBadInput = 2;
constexpr std::uint64_t kMostTourFrames = 1'000'000;
constexpr int kUsualTourFrames = 60;

void explainBox(const Arguments& arguments, const Opened& opened, std::ostream& out) {
  const std::uint32_t id = boxOf("--box", *arguments.box, opened.world->scene());
  const world::Setup setup = setupOf(arguments);
  world::Culler culler;
  // Coherency has something to show only on a view's second frame.
  for (int frame = setup.coherency ? 0 : 1; frame < 2; ++frame)
    culler.run(*opened.world, opened.camera.frustum(), setup);
  printExplanation(out, tools::explain(culler, id), formatOf(arguments));
}

// A tour if one is asked for. Otherwise a file's own cameras, in order, unless one is named.
std::vector<scene::Camera> camerasToCompare(const Arguments& arguments, const Opened& opened) {
  const scene::Scene& scene = opened.world->scene();
  if (!arguments.tour && !arguments.frames && ((!arguments.tour_file && !arguments.walk) || arguments.time)) {
    const bool generated = scene.kind == scene::Scene::Kind::City || scene.planet;
    return generated || namesCamera(arguments) ? std::vector{opened.camera} : scene.cameras;
  }
  if (arguments.camera || arguments.time || arguments.eye || arguments.target || arguments.up ||
      arguments.view_projection || arguments.planes) {
    throw scene::InputError("--tour", "", "another option places the camera too", "Give one or the other");
  }
  const scene::Tour tour = tourOf(arguments, scene);
  std::vector<scene::Camera> cameras;
  if (arguments.tour_file && !arguments.frames) {
    for (const scene::Tour::Key& key : tour.keys) cameras.push_back(key.camera);
  } else {
    cameras = tour.sample(arguments.frames
                              ? static_cast<int>(countOf("--frames", *arguments.frames, 1, kMostTourFrames))
                              : kUsualTourFrames);
  }
  for (scene::Camera& camera : cameras) camera = withLensOptions(arguments, camera);
  return cameras;
}

void compareAll(const Arguments& arguments, const Opened& opened, const Console& console) {
  const std::vector<scene::Camera> cameras = camerasToCompare(arguments, opened);
  tools::Comparison comparison(setupOf(arguments));
  {
    ProgressLine progress(console);
    for (std::size_t i = 0; i < cameras.size(); ++i) {
      const cull::Frustum frustum = cameras[i].frustum();
      comparison.add(*world::worldFor(opened.world, frustum, opened.request.bounds), frustum, [&] {
        progress("Comparing", static_cast<double>(i) / static_cast<double>(cameras.size()));
      });
    }
  }
  printComparison(console.out, comparison, formatOf(arguments));
}

void exportScene(const Arguments& arguments, const Opened& opened, const Console& console) {
  {
    ProgressLine progress(console);
    const bool own_camera = namesCamera(arguments) || arguments.tour_file || arguments.walk;
    formats::writeSceneFile(opened.world->scene(), *arguments.output, std::ref(progress),
                            own_camera ? &opened.camera : nullptr);
  }
  if (!platform::namesDevice(*arguments.output)) {
    console.out << fmt::format("Wrote {} to {}\n", wording::counted(opened.world->size(), "box", "boxes"),
                               *arguments.output);
  }
}

int auditList(const Arguments& arguments, const Opened& opened, const Console& console) {
  const scene::Scene& scene = opened.world->scene();
  const std::vector<std::uint32_t> kept =
      arguments.kept ? tools::readKeptFile(*arguments.kept, scene) : tools::keptInScene(scene);
  const tools::Audit audit = [&] {
    ProgressLine progress(console);
    return tools::audit(scene, opened.camera, kept, std::ref(progress));
  }();
  printAudit(console.out, audit, scene, formatOf(arguments));
  return audit.missed.empty() ? 0 : kMissedBoxes;
}

int runCommand(const Arguments& arguments, const Console& console) {
  Opened opened = openFrom(arguments, console);
  switch (arguments.command) {
    case Command::View: openViewer(arguments, std::move(opened), console); break;
    case Command::Render: renderPicture(arguments, std::move(opened), console); break;
    case Command::Classify:
      tools::printVerdicts(console.out, *opened.world, opened.camera.frustum(), setupOf(arguments),
                           formatOf(arguments));
      break;
    case Command::Explain: explainBox(arguments, opened, console.out); break;
    case Command::Compare: compareAll(arguments, opened, console); break;
    case Command::Export: exportScene(arguments, opened, console); break;
    case Command::Audit: return auditList(arguments, opened, console);
  }
  return 0;
}

}  // namespace

int run(const std::vector<std::string>& words, const Console& console) {
  try {
    const std::optional<Arguments> arguments = parseArguments(words, console.out);
    const int status = arguments ? runCommand(*arguments, console) : 0;
    if (!console.out.flush())
      throw scene::InputError("standard output", "", "the result could not be written",
                              "Check that its disk has room");
    return status;
  } catch (const std::bad_alloc&) {
    console.err << "cullscope: the scene or picture is too big for the memory that is free. Use fewer boxes "
                   "or a smaller size.\n";
  } catch (const std::exception& error) {
    console.err << "cullscope: " << wording::printable(error.what()) << '\n';
  }
  return kBadInput;
}

}  // namespace cli
