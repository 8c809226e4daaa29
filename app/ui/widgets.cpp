#include "ui/widgets.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>

#include "ui/fonts.hpp"
#include "ui/lists.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

constexpr float kLabelWidth = 58;
constexpr float kTooltipWidth = 300;

int blocks_free_until = -1;  // A frame's number.

std::string hidden(const char* label) { return std::string("##") + label; }

// ImGui would also break after any comma or point, and so inside numbers. It is left only words that are
// too long for a line.
std::string brokenAtSpaces(std::string_view words, Font which, float width) {
  std::string lines(words);
  std::size_t line_start = 0;
  std::size_t last_space = 0;
  for (std::size_t at = 0; width > 0 && at <= lines.size(); ++at) {
    if (at < lines.size() && lines[at] != ' ' && lines[at] != '\n') continue;
    // A unit stays with its number.
    const std::string_view next = std::string_view(lines).substr(std::min(at + 1, lines.size()), 3);
    if (next.starts_with("m ") || next == "mm " || next == "km ") continue;
    if (last_space > line_start &&
        sizeOf(std::string_view(lines).substr(line_start, at - line_start), which).x >= width) {
      lines[last_space] = '\n';
      line_start = last_space + 1;
    }
    last_space = at;
    if (at < lines.size() && lines[at] == '\n') line_start = at + 1;
  }
  return lines;
}

// A slider is a bar that fills, as a handle would cover its digits. `control` draws over it.
template <class Control>
bool overBar(double fraction, Control control) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImGuiStyle& style = ImGui::GetStyle();
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
  const float filled = std::round(size.x * static_cast<float>(fraction > 0 ? std::min(fraction, 1.0) : 0));
  list.AddRectFilled(im(corner), im(corner + size), ink(kControlColor, style.Alpha), style.FrameRounding);
  list.PushClipRect(im(corner), {corner.x + std::max(filled, px(4)), corner.y + size.y}, true);
  list.AddRectFilled(im(corner), im(corner + size), ink(kChosenColor, 0.5F * style.Alpha),
                     style.FrameRounding);
  list.PopClipRect();
  ImGui::PushStyleColor(ImGuiCol_FrameBg, ink(0, 0));
  ImGui::PushStyleColor(ImGuiCol_FrameBgHovered, ink(kTextColor, 0.08F));
  ImGui::PushStyleColor(ImGuiCol_FrameBgActive, ink(kTextColor, 0.08F));
  const bool changed = control();
  ImGui::PopStyleColor(3);
  return changed;
}

}  // namespace

void text(std::string_view words, Rgb color, Font which) {
  wantLetters(words);
  ImGui::PushFont(font(which));
  ImGui::PushStyleColor(ImGuiCol_Text, ink(color));
  const char* start = words.empty() ? "" : words.data();
  ImGui::TextUnformatted(start, start + words.size());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void wrapped(std::string_view words, Rgb color, Font which) {
  ImGui::PushTextWrapPos(0);
  text(brokenAtSpaces(words, which, ImGui::GetContentRegionAvail().x), color, which);
  ImGui::PopTextWrapPos();
}

void note(std::string_view words) { wrapped(words, kDimColor, Font::Small); }

void steadyBlock(const char* id, float least, const std::function<void()>& draw) {
  ImGuiStorage& heights = *ImGui::GetStateStorage();
  const ImGuiID key = ImGui::GetID(id);
  const float held = heights.GetFloat(key, -1);
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const glm::vec2 end(ImGui::GetWindowPos().x + ImGui::GetWindowWidth(), corner.y + held);
  const float gap = ImGui::GetStyle().ItemSpacing.y;
  const bool fixed =
      held >= 0 && ImGui::GetFrameCount() > blocks_free_until && ImGui::GetIO().MousePos.y >= end.y &&
      ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows | ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
  if (fixed) ImGui::PushClipRect({ImGui::GetWindowPos().x, corner.y - gap}, im(end), true);
  draw();
  const float needed = ImGui::GetCursorScreenPos().y - corner.y;
  if (fixed && needed > held) {
    // What does not fit fades out.
    const ImU32 clear = ink(kPanelColor, 0);
    const ImU32 solid = ink(kPanelColor);
    ImGui::GetWindowDrawList()->AddRectFilledMultiColor({corner.x, end.y - px(12)}, im(end), clear, clear,
                                                        solid, solid);
  }
  if (fixed) ImGui::PopClipRect();
  const float height = fixed ? held : std::max({needed, least, ImGui::IsAnyItemActive() ? held : 0});
  heights.SetFloat(key, height);
  ImGui::SetCursorScreenPos({corner.x, corner.y + height - gap});
  ImGui::Dummy({0, 0});
}

void letBlocksResize() {
  constexpr int kFramesToTakeEffect = 3;
  blocks_free_until = ImGui::GetFrameCount() + kFramesToTakeEffect;
}

void steadyNote(const char* id, std::string_view words) {
  steadyBlock(id, 0, [&] {
    if (!words.empty()) note(words);
  });
}

void textRight(std::string_view words, Rgb color, Font which) {
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() +
                       std::max(0.0F, ImGui::GetContentRegionAvail().x - sizeOf(words, which).x));
  text(words, color, which);
}

glm::vec2 sizeOf(std::string_view words, Font which, float wrap) {
  if (words.empty()) return {0, fontSize(which)};
  const std::string lines = brokenAtSpaces(words, which, wrap);
  return glm::ceil(vec(
      font(which)->CalcTextSizeA(fontSize(which), FLT_MAX, wrap, lines.data(), lines.data() + lines.size())));
}

void drawText(ImDrawList& list, glm::vec2 corner, std::string_view words, Rgb color, Font which, float wrap) {
  wantLetters(words);
  const std::string lines = brokenAtSpaces(words, which, wrap);
  list.AddText(font(which), fontSize(which), im(corner), ink(color), lines.data(),
               lines.data() + lines.size(), wrap);
}

void swatch(Rgb color, Font which) {
  const float side = px(8);
  const glm::vec2 corner =
      vec(ImGui::GetCursorScreenPos()) + glm::vec2(0, std::round((fontSize(which) - side) / 2));
  ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + side), ink(color), px(2));
  ImGui::Dummy({side, fontSize(which)});
  ImGui::SameLine();
}

void tooltip(std::string_view words) {
  if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsItemActive())
    return;
  ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(px(kTooltipWidth));
  text(brokenAtSpaces(words, Font::Small, px(kTooltipWidth) - ImGui::GetCursorPosX()), kTextColor,
       Font::Small);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar();
}

float share(int count) {
  const auto parts = static_cast<float>(count);
  return std::floor((ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x * (parts - 1)) /
                    parts);
}

void field(std::string_view label) {
  const float start = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  text(label, kDimColor);
  ImGui::SameLine(start + px(kLabelWidth));
  ImGui::SetNextItemWidth(-FLT_MIN);
}

bool button(const char* label, std::string_view tip, float width, bool chosen) {
  if (chosen) {
    ImGui::PushStyleColor(ImGuiCol_Button, ink(kChosenColor));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, ink(kChosenColor));
  }
  const bool pressed = ImGui::Button(label, {width, 0});
  ImGui::PopStyleColor(chosen ? 2 : 0);
  tooltip(tip);
  return pressed;
}

bool checkbox(const char* label, bool& value, std::string_view tip) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(1), px(1)});
  const bool changed = ImGui::Checkbox(label, &value);
  ImGui::PopStyleVar();
  tooltip(tip);
  return changed;
}

bool slider(const char* label, double& value, double low, double high, const char* format,
            std::string_view tip, bool logarithmic) {
  field(label);
  const ImGuiSliderFlags flags = ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat |
                                 (logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
  const double fraction =
      logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
  const bool changed = overBar(fraction, [&] {
    return ImGui::SliderScalar(hidden(label).c_str(), ImGuiDataType_Double, &value, &low, &high, format,
                               flags);
  });
  tooltip(std::string(tip) + " Ctrl+click to type a value.");
  return changed;
}

bool slider(const char* label, int& value, int low, int high, const char* format, std::string_view tip) {
  field(label);
  const bool changed = overBar(static_cast<double>(value - low) / std::max(high - low, 1), [&] {
    return ImGui::SliderInt(hidden(label).c_str(), &value, low, high, format, ImGuiSliderFlags_AlwaysClamp);
  });
  tooltip(tip);
  return changed;
}

bool textField(const char* id, std::string& value, const char* hint, std::string_view tip) {
  wantLetters(value);
  const bool entered =
      ImGui::InputTextWithHint(hidden(id).c_str(), hint, &value, ImGuiInputTextFlags_EnterReturnsTrue);
  tooltip(tip);
  return entered;
}

bool combo(const char* id, std::size_t& index, std::span<const std::string_view> names,
           std::string_view tip) {
  const std::size_t before = index;
  if (beginList(id, names[index], tip)) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (listItem(static_cast<int>(i), names[i], i == before)) index = i;
    }
    ImGui::EndCombo();
  }
  return index != before;
}

bool beginList(const char* id, std::string_view title, std::string_view tip) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const float width = ImGui::CalcItemWidth() - ImGui::GetFrameHeight();
  const bool open = ImGui::BeginCombo(hidden(id).c_str(), "", ImGuiComboFlags_HeightLargest);
  const glm::vec2 padding = vec(ImGui::GetStyle().FramePadding);
  drawText(list, corner + padding, elided(title, Font::Regular, width - 2 * padding.x), kTextColor,
           Font::Regular);
  if (!open) tooltip(tip);
  return open;
}

bool listItem(int id, std::string_view words, bool chosen) {
  ImGui::PushID(id);
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  // A drop-down list grows to suit its rows.
  const bool fixed = (ImGui::GetCurrentWindowRead()->Flags & ImGuiWindowFlags_AlwaysAutoResize) == 0;
  const float room = ImGui::GetContentRegionAvail().x;
  const std::string shown = elided(words, Font::Regular, fixed ? room : std::max(room, px(kTooltipWidth)));
  const float width = std::max(room, sizeOf(shown, Font::Regular).x);
  const bool pressed = ImGui::Selectable("##item", chosen, 0, {width, 0});
  drawText(*ImGui::GetWindowDrawList(), corner, shown, kTextColor, Font::Regular);
  ImGui::PopID();
  return pressed;
}

bool section(const char* title, viewer::Panels& panels, viewer::Section which, bool minor) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::GetContentRegionAvail().x, px(minor ? 17 : 21));
  const bool first = ImGui::GetCursorPosY() <= ImGui::GetStyle().WindowPadding.y;
  bool& open = panels[which];
  if (ImGui::InvisibleButton(title, im(size))) open = !open;
  tooltip(open ? "Fold this section." : "Unfold this section.");

  if (!minor && !first)
    list.AddLine(im(corner + glm::vec2(0, px(1))), im(corner + glm::vec2(size.x, px(1))), ink(kRuleColor));
  const Rgb color = ImGui::IsItemHovered() ? kAccentColor : minor ? kDimColor : kTextColor;
  const float top = size.y - fontSize(Font::Bold);
  drawText(list, corner + glm::vec2(0, top), title, color, minor ? Font::Regular : Font::Bold);
  const glm::vec2 middle = corner + glm::vec2(size.x - px(6), top + fontSize(Font::Bold) / 2);
  const glm::vec2 tip = open ? glm::vec2(0, px(2)) : glm::vec2(px(2), 0);
  const glm::vec2 wing = 2.0F * glm::vec2(tip.y, tip.x);
  const std::array<ImVec2, 3> chevron = {im(middle - tip - wing), im(middle + tip), im(middle - tip + wing)};
  list.AddPolyline(chevron.data(), 3, ink(kDimColor), 0, 1.4F * scale());
  return open;
}

bool beginTable(const char* id, std::span<const Column> columns) {
  if (!ImGui::BeginTable(id, static_cast<int>(columns.size()),
                         ImGuiTableFlags_NoSavedSettings | ImGuiTableFlags_NoClip))
    return false;
  for (const Column& column : columns)
    ImGui::TableSetupColumn(column.title, ImGuiTableColumnFlags_WidthStretch, column.weight);
  for (const Column& column : columns) {
    ImGui::TableNextColumn();
    column.right ? textRight(column.title, kDimColor) : text(column.title, kDimColor, Font::Small);
  }
  return true;
}

void cell(std::string_view words, Rgb color) {
  ImGui::TableNextColumn();
  textRight(words, color);
}

void planeCell(cull::Plane plane, Rgb color) {
  ImGui::TableNextColumn();
  swatch(viewer::colorOf(plane));
  text(name(plane), color, Font::Small);
}

std::string compact(std::uint64_t number) {
  const auto value = static_cast<double>(number);
  if (number < 10'000) return wording::grouped(number);
  return number < 999'500 ? wording::rounded(value / 1e3) + "k" : wording::rounded(value / 1e6) + "M";
}

void beginPanel(const char* id, const viewer::Rect& rect, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(im(rect.corner));
  ImGui::SetNextWindowSize(im(rect.size));
  ImGui::Begin(id, nullptr,
               flags | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoTitleBar |
                   ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing);
}

}  // namespace ui
