#include "ui/lists.hpp"

#include <algorithm>

#include "ui/widgets.hpp"

namespace ui {

std::string elided(std::string_view words, Font which, float width) {
  // More than any line holds, and few enough to measure in every frame.
  constexpr std::size_t kMostBytesShown = 1000;
  if (words.size() <= kMostBytesShown && sizeOf(words, which).x <= width) return std::string(words);
  const auto inside_letter = [&](std::size_t at) { return at < words.size() && (words[at] & 0xC0) == 0x80; };
  const auto keeping = [&](std::size_t bytes) {
    std::size_t head = bytes / 2;
    std::size_t tail = words.size() - (bytes - head);
    while (head > 0 && inside_letter(head)) --head;
    while (inside_letter(tail)) ++tail;
    return std::string(words.substr(0, head)).append("…").append(words.substr(tail));
  };
  std::size_t fits = 0;
  for (std::size_t too_many = std::min(words.size(), kMostBytesShown); fits + 1 < too_many;) {
    const std::size_t middle = (fits + too_many) / 2;
    (sizeOf(keeping(middle), which).x <= width ? fits : too_many) = middle;
  }
  return keeping(fits);
}

void textLine(std::string_view words, Rgb color, Font which) {
  const std::string shown = elided(words, which, ImGui::GetContentRegionAvail().x);
  text(shown, color, which);
  if (shown != words && ImGui::IsItemHovered()) tooltip(elided(words, Font::Small, px(3000)));
}

bool keyPressed(ImGuiKey key) {
#if IMGUI_VERSION_NUM < 18700
  key = ImGui::GetKeyIndex(key);
#endif
  return ImGui::IsKeyPressed(key);
}

int rowStep() {
  constexpr int kPage = 10;
  const auto along = [](ImGuiKey down, ImGuiKey up) {
    return (keyPressed(down) ? 1 : 0) - (keyPressed(up) ? 1 : 0);
  };
  return along(ImGuiKey_DownArrow, ImGuiKey_UpArrow) + kPage * along(ImGuiKey_PageDown, ImGuiKey_PageUp);
}

void scrollToRow(std::size_t row) {
  const float height = ImGui::GetTextLineHeightWithSpacing();
  const float top = static_cast<float>(row) * height;
  const float least = top + ImGui::GetCursorPosY() + height - ImGui::GetWindowHeight();
  ImGui::SetScrollY(std::min(std::max(ImGui::GetScrollY(), least), top));
}

}  // namespace ui
