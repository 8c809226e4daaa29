#include "ui/theme.hpp"

#include <array>
#include <cmath>

#include "ui/fonts.hpp"

namespace ui {
namespace {

constexpr std::array<float, 4> kFontSizes = {15, 15, 13.5F, 19};

float current_scale = 1;
float current_pixels = 1;

void setStyle() {
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  ImGui::StyleColorsDark(&style);
  style.WindowPadding = {10, 8};
  style.FramePadding = {6, 3};
  style.ItemSpacing = {5, 4};
  style.ItemInnerSpacing = {5, 4};
  style.CellPadding = {3, 1};
  style.WindowBorderSize = 0;
  style.WindowMinSize = {1, 1};
  style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
  style.ScrollbarSize = 9;
  style.GrabMinSize = 6;
  style.DisabledAlpha = 0.42F;
  style.ScaleAllSizes(current_scale);

  const auto set = [&](std::initializer_list<ImGuiCol> parts, Rgb color, float opacity = 1) {
    for (const ImGuiCol part : parts)
      style.Colors[part] = ImGui::ColorConvertU32ToFloat4(ink(color, opacity));
  };
  set({ImGuiCol_Text}, kTextColor);
  set({ImGuiCol_TextDisabled}, kDimColor);
  set({ImGuiCol_WindowBg}, kPanelColor);
  set({ImGuiCol_PopupBg}, 0x242934);
  set({ImGuiCol_Border, ImGuiCol_ScrollbarGrab}, 0x3d4554);
  set({ImGuiCol_Separator, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong}, kRuleColor);
  set({ImGuiCol_FrameBg, ImGuiCol_Button}, kControlColor);
  set({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_FrameBgActive},
      0x384153);
  set({ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram}, kChosenColor);
  set({ImGuiCol_Header}, 0x28364d);
  set({ImGuiCol_CheckMark}, kAccentColor);
  set({ImGuiCol_ModalWindowDimBg}, 0x000000, 0.5F);
  set({ImGuiCol_ScrollbarBg, ImGuiCol_TableHeaderBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}, 0, 0);
}

}  // namespace

bool applyTheme(float scale, float pixels) {
  if (scale == current_scale && pixels == current_pixels && !ImGui::GetIO().Fonts->Fonts.empty() &&
      !lettersAreWanted())
    return false;
  current_scale = scale;
  current_pixels = pixels;
  const std::array<FontStyle, kFontSizes.size()> fonts = {{{fontSize(Font::Regular)},
                                                           {fontSize(Font::Bold), true},
                                                           {fontSize(Font::Small)},
                                                           {fontSize(Font::Large), true}}};
  loadFonts(fonts, pixels);
  setStyle();
  return true;
}

float px(float length) { return std::round(length * current_scale); }
float scale() { return current_scale; }
ImFont* font(Font which) { return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)]; }
float fontSize(Font which) { return std::floor(kFontSizes[static_cast<std::size_t>(which)] * current_scale); }

ImU32 ink(Rgb color, float opacity) {
  return IM_COL32(color >> 16 & 0xFF, color >> 8 & 0xFF, color & 0xFF,
                  static_cast<int>(std::lround(opacity * 255)));
}

}  // namespace ui
