#include <algorithm>

#include "ui/teach.hpp"
#include "viewer/shown.hpp"

namespace ui {
namespace {

constexpr glm::vec2 kDiagramSize = {264, 180};
constexpr glm::vec2 kMostDiagramShare = {0.5F, 0.36F};
constexpr float kStageMargin = 10;
constexpr float kLeastStageShare = 0.3F;

// The height of what lies along the view's bottom. A card that does not fit beside the inset goes above it.
float bandHeight(const Layout& layout, const viewer::Shown& shown) {
  const glm::vec2 inset =
      layout.inset ? layout.inset->size + glm::vec2(0, px(kTabHeight)) + px(kStageMargin) : glm::vec2(0);
  float height = 0;
  for (const Card& card : aidCards(shown)) {
    const glm::vec2 size = card.size + 2.0F * cardPadding() + px(kStageMargin);
    if (size.x + inset.x + px(kStageMargin) > layout.view.size.x) height = std::max(height, inset.y);
    height += size.y;
  }
  return std::max(height, inset.y);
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
    bottom = std::max(margin, bandHeight(layout, shown));
  }
  layout.stage = {view.corner + glm::vec2(margin, top),
                  glm::max(view.size - glm::vec2(2 * margin, top + bottom), view.size * kLeastStageShare)};
  return layout;
}

}  // namespace ui
