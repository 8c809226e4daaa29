// For lists of users' names: lines that fit, and choosing a row by the keyboard.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "ui/theme.hpp"

namespace ui {

/// The words or, if they are wider than `width`, their start and end around an ellipsis.
std::string elided(std::string_view words, Font which, float width);
/// One line, however long the words. If they do not fit, its tooltip has them.
void textLine(std::string_view words, Rgb color, Font which);

/// The same in every version of ImGui. A held key repeats.
bool keyPressed(ImGuiKey key);
/// How many rows down the arrow and page keys ask for in this frame.
int rowStep();
/// Scrolls the window, whose rows are lines of text, just enough to show this one.
void scrollToRow(std::size_t row);

}  // namespace ui
