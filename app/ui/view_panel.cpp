#include <fmt/format.h>

#include <algorithm>

#include "ui/cards.hpp"
#include "ui/panels.hpp"
#include "ui/scene_overlay.hpp"
#include "ui/widgets.hpp"
#include "viewer/viewer.hpp"

namespace ui {
namespace {

using viewer::Rect;

void frameInset(const Rect& rect, viewer::Viewport::Kind kind) {
  constexpr std::array<std::string_view, 3> kTitles = {"Camera", "Observer", "From above"};
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRect(im(rect.corner - 1.0F), im(rect.end() + 1.0F), ink(0x566074), 0, 0, scale());
  const std::string_view title = kTitles[static_cast<std::size_t>(kind)];
  const glm::vec2 size = sizeOf(title, Font::Small) + glm::vec2(px(10), px(5));
  const glm::vec2 corner(rect.corner.x, rect.end().y - size.y);
  list.AddRectFilled(im(corner), im(corner + size), ink(kWellColor, 0.85F));
  drawText(list, corner + glm::vec2(px(5), px(2)), title, kDimColor, Font::Small);
}

}  // namespace

void viewPanel(viewer::Viewer& viewer, Fields& fields, const Layout& layout, const Views& views) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  beginPanel("view", layout.view, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar();

  // The cards are placed first, so that labels can avoid them, and drawn last, so that they are on top.
  ImDrawList& list = *ImGui::GetWindowDrawList();
  ImDrawListSplitter layers;
  layers.Split(&list, 2);
  layers.SetCurrentChannel(&list, 1);
  std::vector<Rect> taken;
  if (viewer.state.panels.visible)
    taken = drawCards(viewer.shown(), viewer.loader, viewer.messages, layout, views.main.outside());
  if (views.inset) {
    sketchScene(viewer.shown(), *views.inset, {});
    frameInset(views.inset->projection.rect(), views.inset->kind);
    taken.push_back(views.inset->projection.rect());
  }

  // The inset is already in the frame, so the main view's lines are drawn in the two strips around it.
  layers.SetCurrentChannel(&list, 0);
  const Rect& view = layout.view;
  const glm::vec2 notch = views.inset ? views.inset->projection.rect().corner : view.end();
  for (const Rect& strip :
       {Rect{view.corner, {view.size.x, notch.y - view.corner.y}},
        Rect{{view.corner.x, notch.y}, {notch.x - view.corner.x, view.end().y - notch.y}}}) {
    if (strip.size.y <= 0) continue;
    list.PushClipRect(im(strip.corner), im(strip.end()), true);
    sketchScene(viewer.shown(), views.main, taken);
    list.PopClipRect();
  }
  layers.Merge(&list);

  viewer::Document& open = viewer.document();
  usePointer(viewer.shown(), open.cameras, open.selection, open.live, viewer.state.panels, fields.gesture,
             layout.view, views);
  ImGui::End();
}

}  // namespace ui
