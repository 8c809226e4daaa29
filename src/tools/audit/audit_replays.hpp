// The mistakes that engines make, each as a test that can be run again.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "cull/box.hpp"
#include "scene/camera.hpp"

namespace tools {

struct Cause {
  std::string_view name;
  std::string_view advice;
};

/// Either: it depends on something that a scene does not record.
enum class Guess : std::uint8_t { Culled, Kept, Either };

/// One way of making a mistake. Several may share a cause.
struct Replay {
  Cause cause;
  std::function<Guess(const cull::DBox&)> guess;
};

/// The exact test and the six-plane test, done right.
std::array<Replay, 2> soundReplays(const scene::Camera& camera);
/// The likelier come first.
std::vector<Replay> mistakenReplays(const scene::Camera& camera);

/// The distance of the corner that is farthest inside `plane`.
double reachInto(const glm::dvec4& plane, const cull::DBox& box);

inline constexpr Cause kNoCause = {"none", "The list is exact."};
inline constexpr Cause kUnknownCause = {
    "unknown",
    "None of the common mistakes reproduces the list. Check that the camera and the boxes are those of the "
    "same "
    "frame, and that the boxes are numbered from 0 in the scene's order."};
inline constexpr Cause kRoundingCause = {"single-precision",
                                         "The list is what float rounding makes of a sound test, and that "
                                         "grows with the distance from the origin. "
                                         "Subtract the camera's position in doubles before going to floats, "
                                         "and take the far plane from the camera's "
                                         "parameters, not from a float matrix."};

}  // namespace tools
