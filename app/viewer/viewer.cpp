// The viewer's frame: input, state, cull, result.
#include "viewer/viewer.hpp"

#include <algorithm>
#include <utility>

#include "scene/city/traffic.hpp"
#include "world/open_world.hpp"

namespace viewer {
namespace {

constexpr double kMessageSeconds = 6;
constexpr double kSecondsBetweenComparisons = 0.5;
// A view that has not changed is timed once more, and after that only while it is too cheap to notice.
constexpr double kLongestRetiming = 8000;

// The union of the top nodes, which spares a pass over ten million boxes.
cull::DAabb boundsOfWorld(const world::World& world) {
  const cull::inspect::Hierarchy& index = world.hierarchy();
  const cull::inspect::Node root = index.node(cull::inspect::kRoot);
  cull::DAabb bounds = cull::inspect::kNoBounds;
  for (std::uint32_t child = 0; child < root.child_count; ++child) {
    const cull::inspect::Node node = index.node(root.first_child + child);
    if (node.irregular) return world.scene().boxes.bounds();
    cull::inspect::grow(bounds, cull::inspect::boundsOf(node.bounds));
  }
  return root.own_count > 0 ? world.scene().boxes.bounds() : bounds;
}

}  // namespace

Viewer::Viewer(std::shared_ptr<world::World> world, world::SceneRequest request, unsigned threads,
               State initial)
    : state(std::move(initial)), request_(std::move(request)), threads_(threads) {
  adopt(std::move(world));
}

void Viewer::adopt(std::shared_ptr<world::World> world) {
  shown_world_ = world_ = std::move(world);
  ++world_number_;
  const scene::Scene& scene = world_->scene();
  surroundings_ = Surroundings(scene, boundsOfWorld(*world_));
  culler_ = {};
  comparing_.cancel();
  comparison_.reset();
  engine_list_.reset();
  explanation_.reset();
  pending_edit_.reset();
  refined_for_.reset();
  glide_.reset();
  flight_.stop();
  if (state.display.color == ColorMode::Audit) state.display.color = ColorMode::Material;

  state.camera = scene.cameras.front();
  state.fit_aspect = scene.kind == scene::Scene::Kind::City || scene.kind == scene::Scene::Kind::Planet;
  state.touring = scene.kind == scene::Scene::Kind::City;
  state.tour_time = state.traffic_time = 0;
  state.frozen = state.swapped = false;
  state.speed = 1;
  state.moving = scene.traffic ? std::min(state.moving, scene.traffic->size()) : 0;
  select(std::nullopt);

  state.setup = ownSetup();
  own_setup_.reset();
  if (scene.lesson) {
    own_setup_ = state.setup;
    state.setup = world::withLesson(state.setup, *scene.lesson);
    state.frozen = true;
    state.observer = scene.lesson->observer;
    select(scene.lesson->box);
  }
  volume_ = volumeOf(state.camera.frustum(), surroundings_.rangeFrom(state.camera.frustum().origin()));
  for (const std::string& warning : scene.warnings) say(warning, true);
}

void Viewer::advance(double seconds, const Motion& motion, double aspect) {
  for (Message& message : messages_) message.age += seconds;
  std::erase_if(messages_,
                [](const Message& message) { return !message.is_error && message.age > kMessageSeconds; });

  finishJobs();
  moveCameras(seconds, motion, aspect);
  moveBoxes(seconds);
  refinePlanet();
  cull();
  compare(seconds);
  flight_.addFrame(state.camera,
                   {.algorithm = state.setup.algorithm,
                    .false_positives = culler_.falsePositives(),
                    .missed = culler_.missed(),
                    .cull_microseconds = culler_.microseconds(),
                    .draw_milliseconds = draw_milliseconds,
                    .counters = culler_.counters()},
                   seconds);
}

void Viewer::settle(double aspect) {
  do {
    loading_.wait();
    exporting_.wait();
    comparing_.wait();
    if (glide_) glide_->progress = 1;
    since_comparing_ = kSecondsBetweenComparisons;
    advance(0, {}, aspect);
  } while (loading_.busy() || exporting_.busy() || comparing_.busy() || pending_edit_ || !coherency_settled_);
}

bool Viewer::animating() const {
  return state.touring || state.moving > 0 || glide_ || flight_.mode() != Flight::Mode::Idle ||
         loading_.busy() || comparing_.busy() || !coherency_settled_;
}

void Viewer::finishJobs() {
  attempt([&] {
    if (std::optional<std::shared_ptr<world::World>> world = loading_.take()) {
      request_ = loading_request_;
      std::erase_if(messages_, [](const Message& message) { return message.is_error; });
      adopt(std::move(*world));
    }
  });
  if (next_request_ && !loading_.busy()) {
    loading_request_ = *std::exchange(next_request_, std::nullopt);
    loading_.start([request = loading_request_, threads = threads_](const scene::Progress& progress) {
      return world::openWorld(request, threads, progress);
    });
  }
  attempt([&] {
    if (const std::optional<std::string> done = exporting_.take()) say(*done);
  });
  if (!exporting_.busy() && !writing_.empty()) {
    std::erase_if(messages_, [&](const Message& message) { return message.text == writing_; });
    writing_.clear();
  }
  attempt([&] {
    if (std::optional<tools::Comparison> done = comparing_.take()) comparison_ = std::move(done);
  });
}

void Viewer::moveBoxes(double seconds) {
  if (comparing_.busy() || exporting_.busy()) return;
  if (pending_edit_) world_->replace(pending_edit_->first, pending_edit_->second);
  pending_edit_.reset();

  const std::shared_ptr<const scene::Traffic>& traffic = world_->scene().traffic;
  if (!traffic || state.moving == 0) return;
  state.traffic_time += seconds;
  traffic->place(state.traffic_time, std::min(state.moving, traffic->size()), moved_ids_, moved_boxes_);
  // Placing them where they already are would only make every result look new.
  const cull::DBox was = world_->scene().boxes[moved_ids_.back()];
  const cull::DBox is = cull::inspect::toDBox(moved_boxes_.back());
  if (seconds > 0 || was.center != is.center || was.half_axes != is.half_axes)
    world_->move(moved_ids_, moved_boxes_);
}

void Viewer::refinePlanet() {
  const cull::Frustum frustum = state.camera.frustum();
  if (!world_->scene().planet || refined_for_ == frustum.origin()) return;
  refined_for_ = frustum.origin();
  const std::shared_ptr<world::World> old =
      std::exchange(world_, world::worldFor(world_, frustum, request_.bounds));
  ++world_number_;
  const std::vector<scene::TileKey>& tiles = world_->scene().tiles;
  if (tiles == old->scene().tiles) return;
  // Tiles are numbered anew, so the selection follows its tile.
  engine_list_.reset();
  if (!state.selected) return;
  const auto same = std::ranges::find(tiles, old->scene().tiles[*state.selected]);
  state.selected =
      same == tiles.end() ? std::nullopt : std::optional(static_cast<std::uint32_t>(same - tiles.begin()));
}

void Viewer::cull() {
  const bool changed = culled_ != inputs();
  // With coherency, a second run on the same view is the first with its memory full.
  if (changed || !coherency_settled_) {
    const cull::Frustum frustum = state.camera.frustum();
    shown_world_ = world_;
    culler_.run(*world_, frustum, state.setup);
    volume_ = volumeOf(frustum, surroundings_.rangeFrom(frustum.origin()));
    culled_ = inputs();
    coherency_settled_ = !changed || !state.setup.coherency;
    ++revision_;
    retimed_ = false;
  } else if (!std::exchange(retimed_, true) || culler_.microseconds() < kLongestRetiming) {
    culler_.retime();
  }

  if (state.display.color == ColorMode::Audit && !engine_list_) state.display.color = ColorMode::Material;
  const std::pair other(revision_, state.display.against);
  if (state.display.color == ColorMode::Difference && other_is_of_ != other) {
    culler_.keptBy(state.display.against, kept_by_other_);
    other_is_of_ = other;
  }
  explanation_ = state.selected ? std::optional(tools::explain(culler_, *state.selected)) : std::nullopt;
  if (state.step && (!explanation_ || *state.step >= explanation_->steps.size())) state.step.reset();
}

void Viewer::compare(double seconds) {
  if (comparing_.busy()) return;
  since_comparing_ += seconds;
  Inputs wanted = inputs();
  wanted.setup.algorithm = cull::Algorithm::Exact;
  if (!state.panels.compare || compared_ == wanted ||
      (comparison_ && since_comparing_ < kSecondsBetweenComparisons))
    return;
  compared_ = wanted;
  since_comparing_ = 0;
  comparing_.start(
      [world = world_, frustum = culler_.frustum(), setup = state.setup](const scene::Progress& progress) {
        tools::Comparison comparison(setup);
        const auto between = [&] { progress("Comparing", 0); };
        // The first pass fills the memory that a flight's earlier frames would have.
        if (setup.coherency) {
          comparison.add(*world, frustum, between);
          comparison.clearScores();
        }
        comparison.add(*world, frustum, between);
        return comparison;
      });
}

}  // namespace viewer
