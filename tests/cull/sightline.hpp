// One ray of a frustum in rational arithmetic, and scenes in which it proves that a box can be seen.
#pragma once

#include <glm/vec2.hpp>
#include <memory>
#include <vector>

#include "crowd.hpp"

namespace proof {

/// It starts on the near plane, and distances are measured from there.
class Sightline {
 public:
  /// `place` runs from 0 to 1 across the picture and up it.
  Sightline(const Oracle& oracle, glm::dvec2 place);

  /// Whether it meets `box` within the frustum.
  [[nodiscard]] bool meets(const AnyBox& box) const;
  /// Whether it enters `solid` at all, beyond the near plane.
  [[nodiscard]] bool enters(const AnyBox& solid) const;
  /// Whether it does so strictly before it meets `box`.
  [[nodiscard]] bool entersBefore(const AnyBox& solid, const AnyBox& box) const;

  /// These are rounded, for placing boxes.
  [[nodiscard]] glm::dvec3 at(double distance) const { return start_ + direction_ * distance; }
  [[nodiscard]] glm::dvec3 direction() const { return direction_; }
  /// To the far plane, or some way if there is none.
  [[nodiscard]] double length() const { return length_; }

 private:
  struct Exact;
  std::shared_ptr<const Exact> exact_;
  glm::dvec3 start_{0};
  glm::dvec3 direction_{0};
  double length_ = 0;
};

/// A box, and solids that try to hide it.
struct Ambush {
  glm::dvec2 place;  ///< Of the sightline that the solids are built round.
  cull::DBox target;
  std::vector<cull::DBox> solids;
};

/// The solids graze the sightline on all sides, share a face with the target, or hold the eye or the near
/// plane. They are flat, sheared or mirrored. Rounding decides whether some of them are in the way, so ask
/// the sightline.
Ambush makeAmbush(const View& view, glm::ivec2 pixels, bool aligned, support::Random& random);

/// A small target behind the middle of one solid that is many pixels wide.
Ambush makeEclipse(const View& view, glm::ivec2 pixels, bool flat, support::Random& random);

}  // namespace proof
