#include "cli/view_commands.hpp"

#include <fmt/format.h>

#include "cli/choices.hpp"
#include "cli/values.hpp"
#include "formats/text/text.hpp"
#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "render/offscreen.hpp"
#include "scene/city/traffic.hpp"
#include "scene/error.hpp"
#include "shell/status_file.hpp"
#include "shell/window.hpp"
#include "viewer/settings.hpp"
#include "wording/words.hpp"

namespace cli {
namespace {

using scene::InputError;
using viewer::Viewer;

constexpr glm::ivec2 kUsualPicture = {1280, 720};
constexpr std::uint64_t kDeepestNode = 32;

void setVisible(viewer::State& state, const std::string& option, const std::string& list, bool visible) {
  std::vector<std::string_view> names = {"overview", "frustum", "ghosts", "nodes",   "vertices", "tile-boxes",
                                         "meshes",   "left",    "right",  "compare", "help",     "occluders"};
  std::vector<bool*> switches = {&state.display.overview, &state.display.frustum,  &state.display.ghosts,
                                 &state.display.nodes,    &state.display.vertices, &state.display.tile_boxes,
                                 &state.display.meshes,   &state.panels.left,      &state.panels.right,
                                 &state.panels.compare,   &state.panels.help,      &state.display.occluders};
  for (std::size_t i = 0; i < viewer::kSectionNames.size(); ++i) {
    names.push_back(viewer::kSectionNames[i]);
    switches.push_back(&state.panels.open[i]);
  }
  for (std::size_t i = 0; i < scene::kAids.size(); ++i) {
    names.push_back(scene::kAids[i].name);
    switches.push_back(&state.display.aids.on[i]);
  }
  names.emplace_back("course");
  switches.push_back(&state.panels.course);
  for (const std::string_view word : split(list)) *switches[choiceOf(option, word, names)] = visible;
}

// All that is needed to lay the window out.
void applyChoices(const Arguments& arguments, const Opened& opened, Viewer& viewer) {
  viewer::State& state = viewer.state;
  viewer::Document& open = viewer.document();
  viewer::Display& display = state.display;
  state.setup = setupOf(arguments, state.setup);
  if (namesCamera(arguments) || arguments.tour_file) open.cameras.use(opened.camera);
  if (arguments.walk) {
    open.cameras.walking = true;
    open.cameras.touring = !namesCamera(arguments);
  }
  if (arguments.aspect || arguments.tour_file) open.cameras.fit_aspect = false;
  if (arguments.time) open.cameras.tour_time = open.live.traffic.time = numberOf("--time", *arguments.time);
  if (arguments.moving) {
    if (!open.live.scene().traffic)
      throw InputError("--moving", "", "only the city has boxes that move", "Leave it out");
    open.live.traffic.moving = std::min<std::size_t>(
        countOf("--moving", *arguments.moving, 0, scene::kMaxSceneBoxes), open.live.scene().traffic->size());
  }

  if (arguments.against) {
    display.against = algorithmOf("--against", *arguments.against);
    display.color = viewer::ColorMode::Difference;
  }
  if (arguments.color) {
    const std::span modes = std::span(viewer::kColorModeNames).first(viewer::kColorModeNames.size() - 1);
    display.color = static_cast<viewer::ColorMode>(choiceOf("--color", *arguments.color, modes));
  }
  if (arguments.node_depth)
    display.node_depth = static_cast<int>(countOf("--node-depth", *arguments.node_depth, 1, kDeepestNode));
  if (arguments.vertex_plane) display.vertex_plane = planeOf("--vertex-plane", *arguments.vertex_plane);
  display.nodes = display.nodes || arguments.node_depth;
  display.vertices = display.vertices || arguments.vertex_plane;
  setVisible(state, "--show", arguments.show.value_or(""), true);
  setVisible(state, "--hide", arguments.hide.value_or(""), false);
  state.panels.visible = !arguments.no_ui;
  for (const std::string& warning : opened.warnings) viewer.messages.say(warning, true);
}

std::uint32_t selectionOf(const std::string& text, const viewer::Document& open) {
  if (text != "false-positive" && text != "missed") return boxOf("--select", text, open.live.scene());
  const viewer::EngineList* engine = open.audit.shown();
  const world::IdSet& kept = engine ? engine->kept : open.culling.culler().passed();
  const world::IdSet& visible = engine ? engine->visible : open.culling.culler().visible();
  const std::optional<std::uint32_t> id =
      text == "missed" ? visible.nextWithout(kept, std::nullopt) : kept.nextWithout(visible, std::nullopt);
  if (!id)
    throw InputError("--select", "", fmt::format("this view has no {} box", text),
                     "Try another --algorithm or camera");
  return *id;
}

// All that needs the view to have been culled once.
void applyViews(const Arguments& arguments, Viewer& viewer, double aspect) {
  viewer::Document& open = viewer.document();
  const viewer::ColorMode color = viewer.state.display.color;
  if (arguments.kept)
    open.audit.set(tools::readKeptFile(*arguments.kept, open.live.scene()), *arguments.kept);
  viewer.settle(aspect);
  if (arguments.color && !arguments.kept) viewer.state.display.color = color;
  if (arguments.select) {
    open.selection.select(selectionOf(*arguments.select, open));
    open.cameras.touring = false;
  }
  if (!open.selection.id() && (arguments.step || arguments.go_to)) {
    throw InputError(arguments.step ? "--step" : "--go-to", "", "no box is selected", "Give --select too");
  }
  const bool observer = arguments.observer_eye || arguments.observer_target;
  if ((arguments.freeze || observer) && !open.cameras.frozen) open.cameras.showWholeFrustum();
  if (arguments.go_to) open.selection.goTo();
  viewer.settle(aspect);

  if (arguments.observer_eye) open.cameras.observer.eye = pointOf("--observer-eye", *arguments.observer_eye);
  if (arguments.observer_target)
    open.cameras.observer.target = pointOf("--observer-target", *arguments.observer_target);
  if (observer) {
    open.cameras.observer.z_near =
        1e-4 * glm::distance(open.cameras.observer.eye, open.cameras.observer.target);
    scene::checkCamera({.lens = open.cameras.observer}, "command line", "observer");
  }
  if (arguments.step) {
    if (open.selection.explanation()->steps.empty())
      throw InputError("--step", "", "this box's test has no steps", "Choose another --algorithm");
    open.selection.step =
        countOf("--step", *arguments.step, 1, open.selection.explanation()->steps.size()) - 1;
  }
  open.cameras.swapped = arguments.swap;
}

std::optional<float> scaleOf(const Arguments& arguments) {
  return arguments.scale ? std::optional(static_cast<float>(numberIn("--scale", *arguments.scale, 0.5, 6)))
                         : std::nullopt;
}

}  // namespace

void openViewer(const Arguments& arguments, Opened opened, const Console& console) {
  viewer::Settings settings(arguments.no_settings ? "" : viewer::Settings::usualPath());
  viewer::State saved;
  const std::string complaint = settings.load(saved);
  Viewer viewer(std::move(opened.world), opened.request, threadsOf(arguments), saved);
  applyChoices(arguments, opened, viewer);
  if (!complaint.empty()) {
    console.err << "cullscope: warning: " << wording::printable(complaint) << '\n';
    viewer.messages.say(complaint, true);
  }

  shell::Window window(
      viewer, arguments.size ? std::optional(pictureSizeOf("--size", *arguments.size)) : std::nullopt,
      scaleOf(arguments));
  applyViews(arguments, viewer, window.layout().view.aspect());
  if (arguments.tour_file && !arguments.time) viewer.flight.load(*arguments.tour_file);
  platform::catchStopRequests();
  for (std::uint64_t frame = 1; !platform::stopRequested() && window.frame(); ++frame) {
    if (arguments.status) shell::writeStatus(*arguments.status, viewer, window.layout(), frame);
  }

  try {
    saved = viewer.state;
    saved.setup = viewer.ownSetup();
    settings.save(saved);
  } catch (const InputError& error) {
    console.err << "cullscope: warning: the settings are not saved: " << error.what() << '\n';
  }
}

void renderPicture(const Arguments& arguments, Opened opened, const Console& console) {
  const std::string& path = *arguments.output;
  const bool to_device = platform::namesDevice(path);
  if (!to_device && formats::lowerCase(platform::endingOf(path)) != ".png") {
    throw InputError(path, "", "render writes PNG files", "End the name in .png");
  }
  const glm::ivec2 size = arguments.size ? pictureSizeOf("--size", *arguments.size) : kUsualPicture;
  Viewer viewer(std::move(opened.world), opened.request, threadsOf(arguments));
  applyChoices(arguments, opened, viewer);
  // A picture has the boxes that the other commands count.
  viewer.document().live.traffic.comes_and_goes = false;

  const render::OffscreenContext context;
  render::writePng(shell::renderStill(viewer, size, scaleOf(arguments),
                                      [&](double aspect) { applyViews(arguments, viewer, aspect); }),
                   path);
  if (to_device) return;
  const viewer::Document& open = viewer.document();
  if (const viewer::EngineList* engine = open.audit.shown()) {
    console.out << fmt::format(
        "Wrote {}\nthe engine kept {} of {}: {} needless, {} missed\n", path,
        wording::grouped(engine->audit.kept), wording::counted(engine->boxes, "box", "boxes"),
        wording::grouped(engine->audit.needless.size()), wording::grouped(engine->audit.missed.size()));
    return;
  }
  const world::Culler& culler = open.culling.culler();
  console.out << fmt::format(
      "Wrote {}\n{} kept {} of {} in {}: {} culled, {}{}, {} missed\n", path, name(culler.setup().algorithm),
      wording::grouped(culler.keptCount()), wording::counted(open.live.world().size(), "box", "boxes"),
      wording::duration(culler.microseconds()), wording::grouped(culler.counters().culled),
      culler.setup().occlusion ? wording::grouped(culler.occludedCount()) + " occluded, " : "",
      wording::counted(culler.falsePositives(), "false positive", "false positives"),
      wording::grouped(culler.missed()));
}

}  // namespace cli
