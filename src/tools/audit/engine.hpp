// A model of an engine: a camera, a volume for each object and a test, of which any may be mistaken.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "tools/audit/cause.hpp"
#include "tools/audit/frame.hpp"

namespace tools::diagnosis {

/// The most numbers that a mistake leaves to be fitted.
inline constexpr int kMostKnobs = 9;
using Numbers = std::array<double, kMostKnobs>;

/// A number to fit, and what is expected of it: two times in three it is within two `spread` of `usual`, and
/// one time in twenty it is more than twelve away.
struct Knob {
  double usual = 0;
  double spread = 1;

  /// `deviate` has the standard normal distribution.
  [[nodiscard]] double valueAt(double deviate) const { return usual + spread * std::sinh(2 * deviate) / 2; }
};

/// One way to get one stage wrong. It sets one of the three functions.
struct Mistake {
  const Cause* cause = &kUnknownCause;
  double odds = 0;  ///< Against a sound engine, before the list is seen.
  Shapes shapes = kAnyShape;
  std::vector<Knob> knobs;

  /// Is given the right camera, with both its matrix and its parameters.
  std::function<void(scene::Camera&, const Numbers&)> camera;
  /// This and `test` refer to no frame, as an Engine keeps them.
  std::function<Volume(const Body&, Shape, const Numbers&)> volume;
  /// See Engine::margin().
  std::function<double(const Planes&, const Volume&, const Numbers&)> test;

  /// Whether `test` amounts to the sound one on a volume of another size, and so can be drawn as that.
  bool resizes = false;
  /// A sentence on the fitted numbers, if there is one.
  std::function<std::string(const Numbers&)> words;
};

struct Fault {
  const Mistake* mistake = nullptr;
  Numbers deviates{};

  [[nodiscard]] Numbers values() const;
};

/// The least, over the planes, of how far the volume reaches inside.
double planeMargin(const Planes& planes, const Volume& volume);

/// Gribb and Hartmann's extraction. Unlike cull::Frustum, it makes planes of any nonsense, as an engine does,
/// and it does not normalise them.
Planes rawPlanesOf(const scene::ClipMatrix& clip);

class Engine {
 public:
  /// No two faults may set the same function.
  Engine(const Frame& frame, Shape shape, const std::vector<Fault>& faults);

  [[nodiscard]] const scene::Camera& camera() const { return camera_; }
  [[nodiscard]] const Planes& planes() const { return planes_; }
  [[nodiscard]] bool testsPlanes() const { return !test_; }

  [[nodiscard]] Volume volumeOf(const Body& body) const {
    return bounds_ ? bounds_(body, shape_, bounds_values_) : enclose(body, shape_);
  }
  /// About how far the volume is from being culled; below 0 if it is.
  [[nodiscard]] double margin(const Volume& volume) const {
    return test_ ? test_(planes_, volume, test_values_) : planeMargin(planes_, volume);
  }
  /// The volume on which a sound test would do what this engine's does, if there is one; or else `volume`.
  [[nodiscard]] Volume inEffect(Volume volume) const;

 private:
  Shape shape_;
  scene::Camera camera_;
  Planes planes_;
  decltype(Mistake::volume) bounds_;
  decltype(Mistake::test) test_;
  bool resizes_ = false;
  Numbers bounds_values_{};
  Numbers test_values_{};
};

}  // namespace tools::diagnosis
