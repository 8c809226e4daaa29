#pragma once

#include <functional>
#include <string_view>

namespace scene {

/// Told, many times a second and on the caller's thread, what is being done and how much of it, from 0 to 1.
/// It may throw to abandon the work.
using Progress = std::function<void(std::string_view stage, double fraction)>;

inline void ignoreProgress(std::string_view /*stage*/, double /*fraction*/) {}

}  // namespace scene
