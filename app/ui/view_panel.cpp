#include <fmt/format.h>

#include <algorithm>

#include "ui/cards.hpp"
#include "ui/panels.hpp"
#include "ui/scene_overlay.hpp"
#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/viewer.hpp"

namespace ui {
namespace {

using viewer::Rect;

Rect drawInset(viewer::Viewer& viewer, const Rect& rect, const Views& views) {
  constexpr std::array<std::string_view, 3> kTitles = {"Camera", "Observer", "From above"};
  const viewer::Shown shown = viewer.shown();
  const auto kind = views.inset ? views.inset->kind : viewer::Viewport::Kind::Overview;
  const bool choice = shown.explanation() && !shown.cameras.swapped;
  const Rect whole = insetHeading(rect, kTitles[static_cast<std::size_t>(kind)],
                                  choice ? &viewer.state.display.aids[scene::Aid::EdgeOn] : nullptr);
  views.inset ? sketchScene(shown, *views.inset, {}) : edgeOnDiagram(shown, rect, views.main.projection);
  return whole;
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
    taken =
        drawCards(viewer.shown(), viewer.state, viewer.loader, viewer.messages, layout, views.main.outside());
  const bool on_a_card = std::ranges::any_of(
      taken, [](const Rect& card) { return card.contains(vec(ImGui::GetIO().MousePos)); });
  if (layout.inset) {
    const Rect rect = views.inset ? views.inset->projection.rect() : *layout.inset;
    taken.push_back(drawInset(viewer, rect, views));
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
  if (!on_a_card || fields.gesture)
    usePointer(viewer.shown(), open.cameras, open.selection, open.live, viewer.state.panels, fields.gesture,
               layout.view, views);
  ImGui::End();
}

}  // namespace ui
