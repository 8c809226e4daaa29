#pragma once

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
  /// Whether its aspect follows the main view's. If not, the main view is letterboxed to it.
  bool fit_aspect = true;
  bool frozen = false;
  /// The camera that flies while the other is frozen.
  cull::Camera observer;
  /// The overview fills the window, and the other view is the inset.
  bool swapped = false;
  /// A multiple of the scene's own flying speed.
  double speed = 1;
  bool touring = false;
  double tour_time = 0;

  void setFrozen(bool freeze);
  void use(const scene::Camera& chosen);
  void pasteMatrix(const std::string& text, cull::Depth depth);
  /// The culling camera's parameters, to change. It stops being a matrix, and the tour keeps off it.
  cull::Camera& editLens();
  void turn(glm::dvec2 radians);
  void toggleTour();
  void scaleSpeed(double factor);
  void showWholeFrustum();
  /// Freezes the culling camera, and flies the observer there.
  void glideTo(const cull::Camera& place);

  /// Once a frame. `aspect` is the main view's.
  void advance(double seconds, const Motion& motion, double aspect);
  /// Makes the next advance() end a glide.
  void hurry();
  [[nodiscard]] bool animating() const { return touring || glide_; }

 private:
  struct Glide {
    cull::Camera from;
    cull::Camera to;
    double progress = 0;
  };

  const LiveWorld& live_;
  const Culling& culling_;
  Flight& flight_;
  Messages& messages_;
  std::optional<Glide> glide_;
  double aspect_ = 1;
};

}  // namespace viewer
