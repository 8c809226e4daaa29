#pragma once

#include <functional>
#include <optional>
#include <string>

#include "scene/camera.hpp"
#include "viewer/navigation.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// A scene's two cameras: the one that culls, and the observer.
class Cameras {
 public:
  Cameras(const LiveWorld& live, const Culling& culling, Flight& flight, Messages& messages);

  /// The camera that culls.
  scene::Camera camera;
  /// Whether it takes the main view's aspect as the scene opens and when the window is resized. A panel that
  /// opens never changes it: the main view is letterboxed instead.
  bool fit_aspect = true;
  bool frozen = false;
  /// The camera that flies while the other is frozen.
  cull::Camera observer;
  /// The overview fills the window, and the other view is the inset.
  bool swapped = false;
  /// A multiple of the scene's own flying speed.
  double speed = 1;
  bool touring = false;
  bool walking = false;  ///< The tour is the scene's walk.
  double tour_time = 0;

  void setFrozen(bool freeze);
  void use(const scene::Camera& chosen);
  void pasteMatrix(const std::string& text, cull::Depth depth);
  /// The culling camera's parameters, to change. It stops being a matrix, and the tour keeps off it.
  cull::Camera& editLens();
  void turn(glm::dvec2 radians);
  /// Turns the camera that flies.
  void look(glm::dvec2 radians);
  /// These move the camera of the main view. From the overview, the observer takes over.
  void orbit(const glm::dvec3& pivot, glm::dvec2 radians);
  void slide(const glm::dvec3& offset);
  /// Makes the distance to `point` `factor` times as long.
  void zoom(const glm::dvec3& point, double factor);
  void windowResized() { fitted_ = false; }
  /// Carries on from those of another reading of the same scene.
  void takePlaceOf(const Cameras& other);
  void toggleTour();
  /// Between the city's tour and its walk, and plays that from its start.
  void toggleWalk();
  void scaleSpeed(double factor);
  void showWholeFrustum();
  /// Freezes the culling camera, and flies the observer there.
  void glideTo(const cull::Camera& place);

  /// Once a frame. `aspect` is the main view's.
  void advance(double seconds, const Motion& motion, double aspect);
  /// Makes the next advance() end a glide.
  void hurry();
  [[nodiscard]] bool gliding() const { return glide_.has_value(); }
  [[nodiscard]] bool animating() const { return touring || glide_; }

 private:
  struct Glide {
    cull::Camera from;
    cull::Camera to;
    double progress = 0;
  };

  /// `move` changes a camera's pose and nothing else of it.
  void steer(bool as_observer, const std::function<void(cull::Camera&)>& move);
  void steerMainView(const std::function<void(cull::Camera&)>& move);

  const LiveWorld& live_;
  const Culling& culling_;
  Flight& flight_;
  Messages& messages_;
  std::optional<Glide> glide_;
  double aspect_ = 1;
  bool fitted_ = false;
};

}  // namespace viewer
