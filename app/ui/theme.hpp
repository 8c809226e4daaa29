#pragma once

#include <imgui.h>

#include <glm/vec2.hpp>

#include "viewer/palette.hpp"

namespace ui {

using viewer::Rgb;

inline constexpr Rgb kPanelColor = 0x191c23;
inline constexpr Rgb kWellColor = 0x10131a;
inline constexpr Rgb kControlColor = 0x2a303c;
inline constexpr Rgb kRuleColor = 0x2e3440;
inline constexpr Rgb kTextColor = 0xe6e9ef;
inline constexpr Rgb kDimColor = 0x98a2b3;
inline constexpr Rgb kAccentColor = 0x5aa2ff;
inline constexpr Rgb kChosenColor = 0x2d62b3;
inline constexpr Rgb kErrorColor = 0xff8a80;

enum class Font : std::uint8_t { Regular, Bold, Small, Large };

/// Sets the style and fonts for panels `scale` times their base size, on a screen with `pixels` device pixels
/// to a unit. Returns true if the font atlas has changed, and must be sent to the GPU again.
bool applyTheme(float scale, float pixels);

/// A length at the current scale, in whole units.
float px(float length);
float scale();
ImFont* font(Font which);
float fontSize(Font which);

ImU32 ink(Rgb color, float opacity = 1);
inline ImVec2 im(glm::vec2 v) { return {v.x, v.y}; }
inline glm::vec2 vec(ImVec2 v) { return {v.x, v.y}; }

}  // namespace ui
