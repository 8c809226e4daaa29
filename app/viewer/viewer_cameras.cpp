// The viewer's two cameras: the one that culls, and the observer.
#include <algorithm>

#include "viewer/viewer.hpp"

namespace viewer {
namespace {

constexpr double kGlideSeconds = 0.7;
constexpr double kSpeedRange = 1000;

// A tour moves the camera. What the user has made of its lens stays.
void takePose(cull::Camera& lens, const cull::Camera& from) {
  lens.eye = from.eye;
  lens.target = from.target;
  lens.up = from.up;
}

}  // namespace

void Viewer::moveCameras(double seconds, const Motion& motion, double aspect) {
  aspect_ = aspect;
  const scene::Camera before = state.camera;
  if (motion.any()) {
    glide_.reset();
    if (!state.frozen) {
      state.touring = false;
      if (flight_.mode() == Flight::Mode::Replaying) flight_.stop();
      state.fit_aspect = state.fit_aspect || !state.camera.matrix;
    }
    fly(state.frozen ? state.observer : editLens(), motion, seconds * state.speed, surroundings_);
  }
  if (glide_) {
    glide_->progress += seconds / kGlideSeconds;
    state.observer = blend(glide_->from, glide_->to, glide_->progress);
    if (glide_->progress >= 1) glide_.reset();
  }

  const scene::Tour& tour = world_->scene().tour;
  if (state.touring && tour.duration() > 0) {
    state.tour_time += seconds;
    if (state.tour_time > tour.duration()) {
      // The city's tour is a loop. A descent ends on the ground.
      state.touring = world_->scene().kind == scene::Scene::Kind::City;
      state.tour_time = state.touring ? std::fmod(state.tour_time, tour.duration()) : tour.duration();
    }
    takePose(editLens(), tour.at(state.tour_time).lens);
  }
  if (const std::optional<scene::Camera> recorded = flight_.nextCamera(seconds)) {
    state.camera = *recorded;
    state.fit_aspect = false;
  }
  if (state.fit_aspect && !state.frozen && !state.camera.matrix) state.camera.lens.aspect = aspect;
  if (!state.camera.frustum().valid()) state.camera = culled_ ? culled_->camera : before;
}

cull::Camera& Viewer::editLens() {
  state.camera.lens = state.camera.nearestLens();
  state.camera.matrix.reset();
  return state.camera.lens;
}

void Viewer::useCamera(const scene::Camera& camera) {
  state.camera = camera;
  state.touring = false;
  state.fit_aspect = !camera.matrix && (scene().kind == scene::Scene::Kind::City || scene().planet);
  if (flight_.mode() == Flight::Mode::Replaying) flight_.stop();
}

void Viewer::turnCamera(glm::dvec2 radians) {
  state.touring = false;
  fly(editLens(), {.turn = radians}, 0, surroundings_);
}

void Viewer::glideTo(const cull::Camera& observer) {
  if (!cull::Frustum::fromCamera(observer).valid()) return;
  if (!state.frozen) {
    const cull::Camera lens = state.camera.nearestLens();
    state.observer = observer;
    takePose(state.observer, lens);
    state.observer.fov_y = lens.fov_y;
    state.touring = false;
  }
  state.frozen = true;
  glide_ = {state.observer, observer};
}

void Viewer::setFrozen(bool frozen) {
  if (frozen && !state.frozen) return glideTo(stepBack(state.camera.nearestLens(), volume_, surroundings_));
  state.frozen = frozen;
}

void Viewer::showWholeFrustum() {
  state.swapped = false;
  glideTo(frameFrustum(state.camera.nearestLens(), volume_, surroundings_, aspect_));
}

void Viewer::goToSelected() {
  if (!state.selected) return say("Click a box first.");
  state.swapped = false;
  glideTo(frameBox(tools::explain(culler_, *state.selected), state.camera.nearestLens(), surroundings_));
}

void Viewer::toggleTour() {
  const scene::Tour& tour = scene().tour;
  if (tour.empty()) return say("This scene has no tour. Record a flight of your own in the Flight panel.");
  if (flight_.mode() == Flight::Mode::Replaying) flight_.stop();
  state.touring = !state.touring;
  if (state.touring && state.tour_time >= tour.duration()) state.tour_time = 0;
}

void Viewer::scaleSpeed(double factor) {
  state.speed = std::clamp(state.speed * factor, 1 / kSpeedRange, kSpeedRange);
}

}  // namespace viewer
