#pragma once

#include <string>

#include "ui/layout.hpp"
#include "viewer/viewer.hpp"

namespace shell {

/// What the window shows, as JSON, for scripts that drive it. Throws scene::InputError.
void writeStatus(const std::string& path, const viewer::Viewer& viewer, const ui::Layout& layout,
                 std::uint64_t frame);

}  // namespace shell
