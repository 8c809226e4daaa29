// The panels' fonts. They begin with the letters of the program's own text, and gain those of users' names as
// these are shown, from whichever of the system's fonts has them.
#pragma once

#include <span>
#include <string_view>

namespace ui {

struct FontStyle {
  float size = 0;  ///< In the pointer's units.
  bool bold = false;
};

/// Makes ImGui's fonts these, in this order, for a screen with `pixels` device pixels to a unit.
void loadFonts(std::span<const FontStyle> styles, float pixels);

/// Notes the letters that the fonts lack. They show from the next loadFonts() on.
void wantLetters(std::string_view text);
/// Whether there are any such.
bool lettersAreWanted();

}  // namespace ui
