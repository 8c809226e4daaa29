// The controls that the panels are made of. Each takes its tooltip, so that none can go without, and text
// is never used as a format string.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "ui/theme.hpp"
#include "viewer/projection.hpp"
#include "viewer/state.hpp"

namespace ui {

void text(std::string_view words, Rgb color = kTextColor, Font which = Font::Regular);
void wrapped(std::string_view words, Rgb color = kTextColor, Font which = Font::Regular);
/// Small, dim and wrapped.
void note(std::string_view words);
/// Draws what changes in height so that the rows below do not move under the pointer: while that is below it,
/// it keeps its height, and while anything is dragged it does not shrink. It is never lower than `least`.
void steadyBlock(const char* id, float least, const std::function<void()>& draw);
void steadyNote(const char* id, std::string_view words);
/// For a key's command, whose result must show wherever the pointer rests.
void letBlocksResize();
/// Against the right edge of the table cell or window.
void textRight(std::string_view words, Rgb color = kTextColor, Font which = Font::Small);
glm::vec2 sizeOf(std::string_view words, Font which, float wrap = 0);
void drawText(ImDrawList& list, glm::vec2 corner, std::string_view words, Rgb color, Font which,
              float wrap = 0);
/// A square of colour, before text on the same line.
void swatch(Rgb color, Font which = Font::Small);
/// For the last control, even if it is disabled.
void tooltip(std::string_view words);

/// The width of one of `count` controls that share a row.
float share(int count);
/// Puts a label at the left, and lets the next control fill the row.
void field(std::string_view label);

bool button(const char* label, std::string_view tip, float width = 0, bool chosen = false);
bool checkbox(const char* label, bool& value, std::string_view tip);
bool slider(const char* label, double& value, double low, double high, const char* format,
            std::string_view tip, bool logarithmic = false);
bool slider(const char* label, int& value, int low, int high, const char* format, std::string_view tip);
/// Returns true when Enter is pressed.
bool textField(const char* id, std::string& value, const char* hint, std::string_view tip);
/// One of `names`, which are the program's own.
bool combo(const char* id, std::size_t& index, std::span<const std::string_view> names, std::string_view tip);
/// A list that drops down, whose `title` may be the user's. If it returns true, call ImGui::EndCombo().
bool beginList(const char* id, std::string_view title, std::string_view tip);
/// A row of a list, whose text may be the user's.
bool listItem(int id, std::string_view words, bool chosen);

template <class Enum>
bool combo(const char* id, Enum& value, std::span<const std::string_view> names, std::string_view tip) {
  auto index = static_cast<std::size_t>(value);
  const bool changed = combo(id, index, names, tip);
  value = static_cast<Enum>(index);
  return changed;
}

/// A heading that folds what is under it. Returns whether that is open.
bool section(const char* title, viewer::Panels& panels, viewer::Section which, bool minor = false);

struct Column {
  const char* title;
  float weight;
  bool right = true;
};
/// A table with a row of small headings. If it returns true, call ImGui::EndTable().
bool beginTable(const char* id, std::span<const Column> columns);
/// Moves to the next cell, and writes at its right.
void cell(std::string_view words, Rgb color = kTextColor);
/// Moves to the next cell, and names a plane in it.
void planeCell(cull::Plane plane, Rgb color = kTextColor);

/// At most five characters or so: "9,876", "12.3k", "4.56M".
std::string compact(std::uint64_t number);

/// A fixed window with no frame or background. Always call ImGui::End().
void beginPanel(const char* id, const viewer::Rect& rect, ImGuiWindowFlags flags = 0);

}  // namespace ui
