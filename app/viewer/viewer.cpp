// The viewer's frame: input, state, cull, result.
#include "viewer/viewer.hpp"

#include <algorithm>
#include <utility>

#include "scene/city/traffic.hpp"

namespace viewer {

Viewer::Viewer(std::shared_ptr<world::World> world, world::SceneRequest request, unsigned threads,
               const State& initial)
    : state(initial), loader(std::move(request), world->scene().source, threads, messages) {
  adopt(std::move(world));
}

void Viewer::adopt(std::shared_ptr<world::World> world) {
  const std::size_t moving = document_ ? document_->live.moving : 0;
  document_ = std::make_unique<Document>(std::move(world), state.display, flight, messages);
  const scene::Scene& scene = document_->live.scene();
  if (scene.traffic) document_->live.moving = std::min(moving, scene.traffic->size());
  flight.stop();
  if (scene.kind == scene::Scene::Kind::File) noteRecent(state.recent, kRecentScenes, scene.source);

  state.setup = ownSetup();
  own_setup_.reset();
  if (scene.lesson) own_setup_ = std::exchange(state.setup, world::withLesson(state.setup, *scene.lesson));
  messages.dismissErrors();
  for (const std::string& warning : scene.warnings) messages.say(warning, true);
}

void Viewer::advance(double seconds, const Motion& motion, double aspect) {
  messages.advance(seconds);
  if (std::shared_ptr<world::World> world = loader.take()) messages.attempt([&] { adopt(std::move(world)); });
  Document& open = *document_;
  exporter.poll();
  if (open.live.editPending()) open.comparer.cancel();
  open.comparer.poll();

  if (flight.aboutToReplay()) open.culling.resetCoherency();
  open.cameras.advance(seconds, motion, aspect);
  if (!open.comparer.busy() && !exporter.busy()) open.live.advance(seconds);
  if (const auto old_tiles = open.live.refinePlanet(open.cameras.camera.frustum(), loader.request().bounds)) {
    open.audit.clear();
    open.selection.followTile(*old_tiles);
  }

  if (state.display.color == ColorMode::Audit && !open.audit.list())
    state.display.color = ColorMode::Material;
  open.culling.run(open.cameras.camera, state);
  open.selection.explain();
  open.comparer.advance(seconds, state.panels.compare);

  const world::Culler& culler = open.culling.culler();
  flight.addFrame(open.cameras.camera,
                  {.algorithm = state.setup.algorithm,
                   .false_positives = culler.falsePositives(),
                   .missed = culler.missed(),
                   .cull_microseconds = culler.microseconds(),
                   .draw_milliseconds = draw_milliseconds,
                   .counters = culler.counters()},
                  seconds);
}

void Viewer::settle(double aspect) {
  do {
    loader.wait();
    exporter.wait();
    document_->comparer.hurry();
    document_->cameras.hurry();
    advance(0, {}, aspect);
  } while (loader.busy() || exporter.busy() || document_->comparer.busy() || document_->live.editPending() ||
           !document_->culling.settled());
}

bool Viewer::animating() const {
  const Document& open = *document_;
  return open.cameras.animating() || open.live.moving > 0 || flight.mode() != Flight::Mode::Idle ||
         loader.busy() || open.comparer.busy() || !open.culling.settled();
}

Shown Viewer::shown() const {
  const Document& open = *document_;
  return {state.display, open.live, open.culling, open.cameras, open.selection, open.audit};
}

}  // namespace viewer
