#pragma once

#include <vector>

#include "ui/layout.hpp"
#include "viewer/parts.hpp"

namespace ui {

/// The keys or the lesson, progress and messages down from the view's top, and the legends up from its
/// bottom. Returns where they are.
std::vector<viewer::Rect> drawCards(const viewer::Shown& shown, viewer::State& state, viewer::Loader& loader,
                                    viewer::Messages& messages, const Layout& layout, bool from_outside);

}  // namespace ui
