// What teaches: the lesson's card, the offer of the course, and the aids of scene/aids.hpp.
#pragma once

#include <functional>
#include <vector>

#include "ui/layout.hpp"
#include "ui/sketch.hpp"
#include "viewer/parts.hpp"

namespace ui {

/// The contents of a plate that lies over the view.
struct Card {
  glm::vec2 size{0};
  std::function<void(glm::vec2 corner)> draw;
};
/// Between a card's contents and its edge.
glm::vec2 cardPadding();

/// `layout` with room for the diagram if the inset is one, and with a stage for a lesson.
Layout withTeaching(Layout layout, const viewer::Shown& shown, bool cards_shown);

/// `room` is the widest that a card's contents may be.
Card lessonCard(const scene::Scene& scene, float room, world::Setup& setup, viewer::Loader& loader);
glm::vec2 lessonCardSize(const scene::Lesson& lesson, float room);
Card courseOffer(bool& offered, viewer::Loader& loader);

/// The tables of the aids that are on: the order of the tests, and the camera's matrix.
std::vector<Card> aidCards(const viewer::Shown& shown);
/// The aids that are on, over the main view, and the selected box.
void sketchAids(Sketch& sketch, const viewer::Shown& shown);

/// The selected box's test as a flat diagram. It takes the pointer from the view under it.
void edgeOnDiagram(const viewer::Shown& shown, const viewer::Rect& rect, const viewer::Projection& main);
/// The inset's frame, with its title above it or, given `edge_on`, the tabs that choose. Returns all that it
/// takes.
viewer::Rect insetHeading(const viewer::Rect& rect, std::string_view title, bool* edge_on);
inline constexpr float kTabHeight = 20;

void aidsPanel(scene::Aids& aids, bool has_ground);
/// For the planet.
void tileFitsButton(const world::Culler& culler, viewer::Selection& selection, scene::Aids& aids);

/// Of the sheared, the oriented and the aligned box.
inline constexpr std::array<Rgb, 3> kFitColors = {0x5fe3c0, 0xc3a6ff, 0xff9ec7};

}  // namespace ui
