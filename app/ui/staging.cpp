#include <algorithm>

#include "ui/teach.hpp"
#include "viewer/shown.hpp"

namespace ui {
namespace {

constexpr glm::vec2 kDiagramSize = {264, 180};
constexpr glm::vec2 kMostDiagramShare = {0.5F, 0.31F};
constexpr float kStageMargin = 10;
constexpr float kLeastStageShare = 0.3F;

// The room that the aids' tables take, one above the other.
glm::vec2 roomOfTables(const viewer::Shown& shown) {
  glm::vec2 room(0);
  for (const Card& card : aidCards(shown)) {
    const glm::vec2 size = card.size + 2.0F * cardPadding() + px(kStageMargin);
    room = {std::max(room.x, size.x), room.y + size.y};
  }
  return room;
}

}  // namespace

glm::vec2 cardPadding() { return {px(10), px(6)}; }

Layout withTeaching(Layout layout, const viewer::Shown& shown, bool cards_shown) {
  const viewer::Rect& view = layout.view;
  layout.diagram = layout.inset && shown.display.aids[scene::Aid::EdgeOn] && !shown.cameras.swapped &&
                   shown.explanation() && !shown.explanation()->planes.empty();
  // The inset keeps one size while its tabs show, so that they stay under the pointer.
  if (layout.inset && shown.explanation() && !shown.cameras.swapped) {
    const glm::vec2 size = glm::round(glm::min(kDiagramSize * scale(), view.size * kMostDiagramShare));
    layout.inset = {layout.inset->end() - size, size};
  }
  if (!shown.scene().lesson) return layout;

  const float margin = px(kStageMargin);
  float top = margin;
  float bottom = margin;
  if (cards_shown) {
    const float room = view.size.x - 2 * (margin + cardPadding().x);
    top += lessonCardSize(*shown.scene().lesson, room).y + 2 * cardPadding().y + margin;
    const glm::vec2 tables = roomOfTables(shown);
    // A lesson's table says more than its inset, and there is no height to spare for both.
    if (layout.inset && view.corner.x + tables.x + margin > layout.inset->corner.x) layout.inset.reset();
    bottom = std::max({margin, tables.y, layout.inset ? layout.inset->size.y + px(kTabHeight) + margin : 0});
  }
  layout.stage = {view.corner + glm::vec2(margin, top),
                  glm::max(view.size - glm::vec2(2 * margin, top + bottom), view.size * kLeastStageShare)};
  return layout;
}

}  // namespace ui
