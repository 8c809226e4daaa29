// The viewer's frame: input, state, cull, result.
#include "viewer/viewer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "scene/city/traffic.hpp"

namespace viewer {

Viewer::Viewer(std::shared_ptr<world::World> world, world::SceneRequest request, unsigned threads,
               const State& initial)
    : state(initial), loader(threads, messages) {
  adopt({std::move(world), std::move(request)});
}

void Viewer::changeScene() {
  if (const std::optional<std::string> source = loader.takeChoice()) {
    const Document* left = &document();
    if (!shelf_.bringUp(*source)) {
      loader.open(*source);
    } else if (&document() != left) {
      enterScene();
    }
  }
  const std::optional<Loader::Opened> opened = loader.take();
  if (!opened) return;
  const std::string& source = opened->world->scene().source;
  if (!shelf_.unsaved(source)) return adopt(*opened);
  messages.ask(
      {fmt::format("Opening {} anew discards your edits to its boxes, which are not exported.", source),
       {"Discard the edits", [this, opened] { adopt(*opened); }}});
}

void Viewer::adopt(const Loader::Opened& opened) {
  auto fresh = std::make_unique<Document>(opened.world, opened.request, state, flight, messages);
  const scene::Scene& scene = opened.world->scene();
  if (scene.traffic && !shelf_.entries().empty())
    fresh->live.traffic.moving = std::min(document().live.traffic.moving, scene.traffic->size());
  shelf_.put(std::move(fresh));
  enterScene();
  for (const std::string& warning : scene.warnings) messages.say(warning, true);
}

void Viewer::followFile(double seconds) {
  std::optional<FileWatch::Frame> frame = document().watch.advance(seconds, document(), loader.threads());
  if (!frame) return;
  frame->world->setSpace(document().live.scene().space);
  auto fresh = std::make_unique<Document>(frame->world, document().request, state, flight, messages);
  FileWatch::handOver(std::move(*frame), document(), *fresh);
  messages.withdrawOffers();
  shelf_.put(std::move(fresh));
}

void Viewer::enterScene() {
  const scene::Scene& scene = document().live.scene();
  loader.setPresent(document().request, scene.source);
  flight.stop();
  if (scene.kind == scene::Scene::Kind::File) noteRecent(state.recent, kRecentScenes, scene.source);
  messages.startAfresh();
  if (document().audit.list()) state.display.color = ColorMode::Audit;
  state.setup = ownSetup();
  own_setup_.reset();
  if (scene.lesson) own_setup_ = std::exchange(state.setup, world::withLesson(state.setup, *scene.lesson));
  state.display.aids = scene.lesson ? scene.lesson->aids : scene::Aids{};
  if (scene.planet) state.display.aids = scene::kPlanetAids;
  state.panels.course = state.panels.course && !scene.lesson;
}

void Viewer::quit() {
  std::vector<std::string> work;
  for (const Shelf::Entry& entry : shelf_.entries()) {
    if (entry.unsaved()) work.push_back("your edits to " + entry.source);
  }
  if (flight.unsaved()) work.emplace_back("the flight that you recorded");
  quitting_ = work.empty();
  if (quitting_) return;
  messages.ask({fmt::format("Quitting discards what is not saved: {}.", fmt::join(work, "; ")),
                {"Discard and quit", [this] { quitting_ = true; }}});
}

void Viewer::advance(double seconds, const Motion& motion, double aspect) {
  messages.advance(seconds);
  messages.attempt([&] { changeScene(); });
  messages.attempt([&] { followFile(seconds); });
  Document& open = document();
  exporter.poll();
  if (open.live.editPending()) open.comparer.cancel();
  open.comparer.poll();

  if (flight.aboutToReplay()) open.culling.resetCoherency();
  open.cameras.advance(seconds, motion, aspect);
  if (!open.comparer.busy() && !exporter.busy() && !open.audit.busy())
    open.live.advance(seconds, open.selection.id());
  if (const auto old_tiles = open.live.refinePlanet(open.cameras.camera.frustum(), loader.request().bounds)) {
    open.audit.clear();
    open.selection.followTile(*old_tiles);
  }

  open.audit.advance(state.setup);
  open.culling.run(open.cameras.camera, state);
  open.selection.explain();
  if (open.selection.takeFresh()) state.panels.inspector_in_front = true;
  open.comparer.advance(seconds, state.panels.compare);

  const world::Culler& culler = open.culling.culler();
  flight.addFrame(open.cameras.camera,
                  {.algorithm = state.setup.algorithm,
                   .false_positives = culler.falsePositives(),
                   .missed = culler.missed(),
                   .cull_microseconds = open.culling.timing().latest(),
                   .draw_milliseconds = draw_milliseconds,
                   .counters = culler.counters(),
                   .occluded = culler.occludedCount()},
                  seconds);
}

void Viewer::settle(double aspect) {
  do {
    loader.wait();
    exporter.wait();
    document().audit.wait();
    document().comparer.hurry();
    document().cameras.hurry();
    advance(0, {}, aspect);
  } while (loader.busy() || document().audit.busy() || document().cameras.gliding() || exporter.busy() ||
           document().comparer.busy() || document().live.editPending() || !document().culling.settled());
}

bool Viewer::animating() const {
  const Document& open = document();
  return open.cameras.animating() || open.live.traffic.moving > 0 || flight.mode() != Flight::Mode::Idle ||
         loader.busy() || open.audit.busy() || open.watch.busy() || open.comparer.busy() ||
         !open.culling.settled() || open.live.editPending();
}

Shown Viewer::shown() const {
  const Document& open = document();
  return {state.display, open.live, open.culling, open.cameras, open.selection, open.audit};
}

}  // namespace viewer
