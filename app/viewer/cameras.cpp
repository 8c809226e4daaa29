#include "viewer/cameras.hpp"

#include <algorithm>
#include <cmath>
#include <glm/gtc/matrix_transform.hpp>

#include "formats/matrix/matrix_text.hpp"
#include "viewer/culling.hpp"
#include "viewer/flight.hpp"
#include "viewer/messages.hpp"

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

glm::dmat4 viewMatrixOf(const cull::Camera& lens) { return glm::lookAt(lens.eye, lens.target, lens.up); }

}  // namespace

Cameras::Cameras(const LiveWorld& live, const Culling& culling, Flight& flight, Messages& messages)
    : live_(live), culling_(culling), flight_(flight), messages_(messages) {
  const scene::Scene& scene = live.scene();
  camera = scene.cameras.front();
  fit_aspect = live.surroundings().isEndless();
  touring = scene.kind == scene::Scene::Kind::City;
  if (scene.lesson) {
    frozen = true;
    observer = scene.lesson->observer;
  }
}

void Cameras::hurry() {
  if (glide_) glide_->progress = 1;
}

void Cameras::advance(double seconds, const Motion& motion, double aspect) {
  aspect_ = aspect;
  const scene::Camera before = camera;
  if (motion.any())
    steer(frozen, [&](cull::Camera& lens) { fly(lens, motion, seconds * speed, live_.surroundings()); });
  if (glide_) {
    glide_->progress += seconds / kGlideSeconds;
    observer = blend(glide_->from, glide_->to, glide_->progress);
    if (glide_->progress >= 1) glide_.reset();
  }

  const scene::Tour& tour = walking ? live_.scene().walk : live_.scene().tour;
  if (flight_.mode() == Flight::Mode::Replaying) touring = false;
  if (touring && tour.duration() > 0) {
    tour_time += seconds;
    if (tour_time > tour.duration()) {
      // The city's tour is a loop. A descent ends on the ground.
      touring = live_.scene().kind == scene::Scene::Kind::City;
      tour_time = touring ? std::fmod(tour_time, tour.duration()) : tour.duration();
    }
    takePose(editLens(), tour.at(tour_time).lens);
  }
  if (const std::optional<scene::Camera> recorded = flight_.nextCamera(seconds)) {
    camera = *recorded;
    fit_aspect = false;
  }
  if (fit_aspect && !fitted_ && !frozen && !camera.matrix) camera.lens.aspect = aspect;
  fitted_ = fit_aspect;
  if (!camera.frustum().valid()) camera = culling_.inputs() ? culling_.inputs()->camera : before;
}

void Cameras::steer(bool as_observer, const std::function<void(cull::Camera&)>& move) {
  const cull::Camera from = as_observer ? observer : camera.nearestLens();
  cull::Camera to = from;
  move(to);
  if (!cull::Frustum::fromCamera(to).valid()) return;
  if (as_observer) {
    glide_.reset();
    observer = to;
    return;
  }
  touring = false;
  flight_.stopReplay();
  if (!camera.matrix) {
    camera.lens = to;
    return;
  }
  // A matrix is carried along whole, as its frustum may have a shape that no lens gives.
  camera.matrix->view_projection *= glm::inverse(viewMatrixOf(from)) * viewMatrixOf(to);
}

void Cameras::steerMainView(const std::function<void(cull::Camera&)>& move) {
  if (swapped) {
    observer =
        inPerspective(overviewOf(camera.nearestLens(), culling_.volume(), live_.surroundings(), aspect_));
    touring = touring && frozen;
    frozen = true;
    swapped = false;
  }
  steer(frozen, move);
}

void Cameras::orbit(const glm::dvec3& pivot, glm::dvec2 radians) {
  steerMainView([&](cull::Camera& lens) { swing(lens, pivot, radians, live_.surroundings()); });
}

void Cameras::look(glm::dvec2 radians) {
  steer(frozen, [&](cull::Camera& lens) { fly(lens, {.turn = radians}, 0, live_.surroundings()); });
}

void Cameras::slide(const glm::dvec3& offset) {
  steerMainView([&](cull::Camera& lens) { carry(lens, offset, live_.surroundings()); });
}

void Cameras::zoom(const glm::dvec3& point, double factor) {
  steerMainView([&](cull::Camera& lens) { approach(lens, point, factor, live_.surroundings()); });
}

cull::Camera& Cameras::editLens() {
  camera.lens = camera.nearestLens();
  camera.matrix.reset();
  return camera.lens;
}

void Cameras::use(const scene::Camera& chosen) {
  const double aspect = camera.lens.aspect;
  camera = chosen;
  touring = false;
  fit_aspect = !camera.matrix && live_.surroundings().isEndless();
  if (fit_aspect && fitted_) camera.lens.aspect = aspect;
  flight_.stopReplay();
}

void Cameras::pasteMatrix(const std::string& text, cull::Depth depth) {
  messages_.command([&] {
    const std::string source = "The pasted matrix";
    const auto [matrix, notes] = formats::parseMatrixOrPlanes(text, source, depth);
    const scene::Camera pasted{.name = "pasted", .matrix = matrix};
    for (const std::string& note : notes) messages_.say(note, true);
    scene::checkCamera(pasted, source, "");
    use(pasted);
  });
}

void Cameras::turn(glm::dvec2 radians) {
  steer(false, [&](cull::Camera& lens) { fly(lens, {.turn = radians}, 0, live_.surroundings()); });
}

void Cameras::glideTo(const cull::Camera& place) {
  if (!cull::Frustum::fromCamera(place).valid()) return;
  if (!frozen) {
    const cull::Camera lens = camera.nearestLens();
    observer = place;
    takePose(observer, lens);
    observer.fov_y = lens.fov_y;
    touring = false;
  }
  frozen = true;
  glide_ = {observer, place};
}

void Cameras::setFrozen(bool freeze) {
  if (freeze && !frozen)
    return glideTo(stepBack(camera.nearestLens(), culling_.volume(), live_.surroundings()));
  frozen = freeze;
}

void Cameras::showWholeFrustum() {
  swapped = false;
  glideTo(frameFrustum(camera.nearestLens(), culling_.volume(), live_.surroundings(), aspect_));
}

void Cameras::takePlaceOf(const Cameras& other) {
  camera = other.camera;
  fit_aspect = other.fit_aspect;
  frozen = other.frozen;
  observer = other.observer;
  swapped = other.swapped;
  speed = other.speed;
  glide_ = other.glide_;
  fitted_ = other.fitted_;
}

void Cameras::toggleTour() {
  const scene::Tour& tour = walking ? live_.scene().walk : live_.scene().tour;
  if (tour.empty())
    return messages_.say("This scene has no tour. Record a flight of your own in the Flight panel.");
  flight_.stopReplay();
  touring = !touring;
  if (touring && tour_time >= tour.duration()) tour_time = 0;
}

void Cameras::toggleWalk() {
  if (live_.scene().walk.empty()) return messages_.say("Only the city has a walk.");
  flight_.stopReplay();
  walking = !walking;
  touring = true;
  tour_time = 0;
}

void Cameras::scaleSpeed(double factor) { speed = std::clamp(speed * factor, 1 / kSpeedRange, kSpeedRange); }

}  // namespace viewer
