// Moving cameras, and placing them to show something.
#pragma once

#include "tools/explain/explain.hpp"
#include "viewer/frustum_volume.hpp"
#include "viewer/surroundings.hpp"

namespace viewer {

/// What the user's hands ask of the camera in one frame.
struct Motion {
  glm::dvec3 move{0};  ///< Right, up and forward, each from -1 to 1.
  bool fast = false;
  glm::dvec2 turn{0};  ///< Radians, right and up.

  [[nodiscard]] bool any() const { return move != glm::dvec3(0) || turn != glm::dvec2(0); }
};

/// `seconds` is the frame's time, scaled by the user's choice of speed.
void fly(cull::Camera& camera, const Motion& motion, double seconds, const Surroundings& surroundings);

/// Round `pivot`, right and up as the scene is seen to turn. It stops short of the poles and of the ground.
void swing(cull::Camera& camera, const glm::dvec3& pivot, glm::dvec2 radians,
           const Surroundings& surroundings);
/// Without turning, and not into the ground.
void carry(cull::Camera& camera, const glm::dvec3& offset, const Surroundings& surroundings);
/// Makes an observer's distance to `point` `factor` times as long, but keeps the scene in sight.
void approach(cull::Camera& camera, const glm::dvec3& point, double factor, const Surroundings& surroundings);

/// A little behind and above a camera, from where its frustum shows.
cull::Camera stepBack(const cull::Camera& camera, const FrustumVolume& volume,
                      const Surroundings& surroundings);
/// The whole frustum, from above one shoulder.
cull::Camera frameFrustum(const cull::Camera& camera, const FrustumVolume& volume,
                          const Surroundings& surroundings, double aspect);
/// A box, from where the plane that matters most to it is seen nearly edge on.
cull::Camera frameBox(const tools::Explanation& explanation, const cull::Camera& camera,
                      const Surroundings& surroundings);
/// The frustum from straight above, with the camera facing up the picture.
cull::Camera overviewOf(const cull::Camera& camera, const FrustumVolume& volume,
                        const Surroundings& surroundings, double aspect);

/// An observer that sees about what an orthographic camera does.
cull::Camera inPerspective(const cull::Camera& camera);

/// From one camera to another as `t` goes from 0 to 1, easing in and out.
cull::Camera blend(const cull::Camera& from, const cull::Camera& to, double t);

}  // namespace viewer
