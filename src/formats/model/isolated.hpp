#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "scene/progress.hpp"

namespace formats {

/// Runs `work` in a child process and returns its result, or nothing if it crashed or threw. `work` may keep
/// its argument at the fraction done. If `progress` throws, the child is ended.
/// Throws std::system_error if no process can be started.
std::optional<std::string> runIsolated(const std::function<std::string(std::atomic<float>&)>& work,
                                       std::string_view stage, const scene::Progress& progress);

}  // namespace formats
