#include "ui/cards.hpp"

#include <algorithm>

#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/loader.hpp"
#include "viewer/messages.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using viewer::Rect;

class Cards {
 public:
  explicit Cards(const Layout& layout)
      : list_(*ImGui::GetWindowDrawList()),
        room_{layout.view.corner + px(10), layout.view.size - px(20)},
        legend_width_((layout.inset ? layout.inset->corner.x - px(10) : room_.end().x) - room_.corner.x),
        inset_top_(layout.inset ? layout.inset->corner.y - px(kTabHeight) : layout.view.end().y),
        stage_bottom_(layout.stage && layout.inset ? layout.stage->end().y : -FLT_MAX) {}

  void keys(bool frozen) {
    const std::array<std::array<std::string_view, 2>, 8> hints = {{{"W A S D", "fly"},
                                                                   {"drag", "orbit"},
                                                                   {"right drag", "look"},
                                                                   {"click", "inspect"},
                                                                   {"F", frozen ? "unfreeze" : "freeze"},
                                                                   {"1–9", "algorithm"},
                                                                   {"F1", "help"},
                                                                   {"Space", "tour"}}};
    const auto widthOf = [](const auto& hint) {
      return sizeOf(hint[0], Font::Small).x + sizeOf(hint[1], Font::Small).x + px(18);
    };
    float width = -px(14);
    std::size_t count = 0;
    for (; count < hints.size() && width + widthOf(hints[count]) <= room_.size.x - 2 * padding_.x; ++count)
      width += widthOf(hints[count]);
    glm::vec2 at = fromTop({width, fontSize(Font::Small)});
    for (const auto& hint : std::span(hints).first(count)) {
      drawText(list_, at, hint[0], kTextColor, Font::Small);
      drawText(list_, at + glm::vec2(sizeOf(hint[0], Font::Small).x + px(4), 0), hint[1], 0xaab3c2,
               Font::Small);
      at.x += widthOf(hint);
    }
  }

  [[nodiscard]] float widest() const { return room_.size.x - 2 * padding_.x; }
  void top(const Card& card) {
    if (card.size.x <= widest()) card.draw(fromTop(card.size));
  }
  // One that is too wide to go beside the inset goes above it.
  void bottom(const Card& card) {
    const glm::vec2 size = card.size + 2.0F * padding_;
    if (size.x > legend_width_) room_.size.y = std::min(room_.size.y, inset_top_ - px(10) - room_.corner.y);
    card.draw(add({{room_.corner.x, room_.end().y - size.y}, size}));
    room_.size.y -= size.y + px(6);
  }

  void progress(viewer::Loader& loader) {
    const auto [stage, fraction] = loader.progress();
    const float width = std::min(room_.size.x - 2 * padding_.x, px(340));
    ImGui::SetCursorScreenPos(im(fromTop({width, ImGui::GetFrameHeight()})));
    ImGui::ProgressBar(static_cast<float>(fraction), {width - px(66), 0}, "");
    drawText(list_, vec(ImGui::GetItemRectMin()) + vec(ImGui::GetStyle().FramePadding), stage, kTextColor,
             Font::Regular);
    ImGui::SameLine();
    if (button("Cancel", "Keep the present scene.", px(60))) loader.cancel();
  }

  void messages(viewer::Messages& messages) {
    for (std::size_t i = 0; i < messages.all().size(); ++i) {
      const viewer::Message& message = messages.all()[i];
      const std::string words = wording::printable(message.text);
      const float offer = message.offer ? sizeOf(message.offer->label, Font::Regular).x + px(22) : 0;
      const float wrap = std::min(room_.size.x - 2 * padding_.x, px(640)) - px(30) - offer;
      const glm::vec2 size = sizeOf(words, Font::Regular, wrap);
      const glm::vec2 at =
          fromTop({size.x + offer + px(30), std::max(size.y + px(3), ImGui::GetFrameHeight())});
      drawText(list_, at + glm::vec2(0, px(3)), words, message.is_error ? kErrorColor : kTextColor,
               Font::Regular, wrap);
      ImGui::SetCursorScreenPos({at.x + size.x + px(8), at.y});
      ImGui::PushID(static_cast<int>(i));
      const bool taken_up =
          message.offer && button(message.offer->label.c_str(), "Enter does this too.", offer - px(5), true);
      ImGui::SetCursorScreenPos({at.x + size.x + offer + px(8), at.y});
      if (button("×", "Dismiss this message.", px(22))) {
        messages.dismiss(i);
      } else if (taken_up) {
        messages.takeOffer(i);
      }
      ImGui::PopID();
    }
  }

  void legend(const viewer::Legend& legend) {
    const float line = fontSize(Font::Small) + px(4);
    std::vector<glm::vec2> places;
    glm::vec2 next(0, line);
    float width = sizeOf(legend.title, Font::Small).x;
    for (const viewer::LegendEntry& entry : legend.entries) {
      const float entry_width = px(14) + sizeOf(entry.label, Font::Small).x;
      if (next.x > 0 && next.x + entry_width > legend_width_ - 2 * padding_.x) next = {0, next.y + line};
      places.push_back(next);
      width = std::max(width, next.x + entry_width);
      next.x += entry_width + px(12);
    }
    const glm::vec2 size = glm::vec2(width, next.y + fontSize(Font::Small)) + 2.0F * padding_;
    // A lesson's subject comes before its legends.
    if (room_.end().y - size.y < stage_bottom_) return;
    const glm::vec2 at = add({{room_.corner.x, room_.end().y - size.y}, size});
    room_.size.y -= size.y + px(6);
    drawText(list_, at, legend.title, 0xaab3c2, Font::Small);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const glm::vec2 square = at + places[i] + glm::vec2(0, px(2));
      list_.AddRectFilled(im(square), im(square + px(10)), ink(legend.entries[i].color), px(2));
      drawText(list_, at + places[i] + glm::vec2(px(14), 0), legend.entries[i].label, kTextColor,
               Font::Small);
    }
  }

  std::vector<Rect> taken;

 private:
  // Both return the corner of the card's contents.
  glm::vec2 add(const Rect& rect) {
    list_.AddRectFilled(im(rect.corner), im(rect.end()), ink(kPanelColor, 0.94F), px(6));
    taken.push_back(rect);
    return rect.corner + padding_;
  }
  glm::vec2 fromTop(glm::vec2 contents) {
    const Rect rect{room_.corner, contents + 2.0F * padding_};
    room_.corner.y += rect.size.y + px(6);
    room_.size.y -= rect.size.y + px(6);
    return add(rect);
  }

  ImDrawList& list_;
  Rect room_;
  float legend_width_;
  float inset_top_;
  float stage_bottom_;
  glm::vec2 padding_ = cardPadding();
};

}  // namespace

std::vector<Rect> drawCards(const viewer::Shown& shown, viewer::State& state, viewer::Loader& loader,
                            viewer::Messages& messages, const Layout& layout, bool from_outside) {
  Cards cards(layout);
  if (shown.scene().lesson) {
    cards.top(lessonCard(shown.scene(), cards.widest(), state.setup, loader));
  } else {
    cards.keys(shown.cameras.frozen);
    const bool first_screen =
        shown.scene().kind == scene::Scene::Kind::City && !shown.cameras.frozen && !shown.explanation();
    if (state.panels.course && first_screen) cards.top(courseOffer(state.panels.course, loader));
  }
  const std::vector<Card> tables = aidCards(shown);
  for (const Card& table : tables) cards.bottom(table);
  if (layout.stage && !tables.empty()) return cards.taken;
  if (loader.busy()) cards.progress(loader);
  cards.messages(messages);
  for (const viewer::Legend& legend : viewer::legendsOf(shown, from_outside)) cards.legend(legend);
  return cards.taken;
}

}  // namespace ui
