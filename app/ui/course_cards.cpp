#include <fmt/format.h>

#include <algorithm>

#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/loader.hpp"
#include "world/gallery.hpp"

namespace ui {
namespace {

constexpr float kWidestLesson = 700;
constexpr float kArrowWidth = 28;
constexpr float kCounterWidth = 62;
constexpr Rgb kCaptionColor = 0xc5ccd8;

// The button that tries a lesson's other case, and then goes back.
std::string trialLabel(const scene::Lesson& lesson, bool trying) {
  if (cull::algorithmNamed(lesson.trial)) return trying ? "Switch back" : "Try " + lesson.trial;
  return fmt::format("Turn {} {}", lesson.trial, trying ? "on" : "off");
}

struct LessonShape {
  glm::vec2 size{0};
  std::string caption;
  float caption_top = 0;
  float controls_left = 0;
  viewer::Rect trial;
};

LessonShape shapeOfLesson(const scene::Lesson& lesson, float room) {
  LessonShape shape{.size = {std::min(room, px(kWidestLesson)), 0}, .caption = lesson.caption};
  // Lines that are too long run on as one paragraph.
  if (sizeOf(shape.caption, Font::Regular).x >= shape.size.x) std::ranges::replace(shape.caption, '\n', ' ');
  const float row = fontSize(Font::Regular) + px(10);
  shape.controls_left = shape.size.x - px(2 * kArrowWidth + kCounterWidth + 5);
  shape.caption_top = std::max(row, sizeOf(lesson.title, Font::Large, shape.controls_left).y + px(6));
  shape.size.y = shape.caption_top + sizeOf(shape.caption, Font::Regular, shape.size.x).y + px(2);
  if (lesson.trial.empty()) return shape;

  shape.trial.size.x = px(16) + std::max(sizeOf(trialLabel(lesson, false), Font::Regular).x,
                                         sizeOf(trialLabel(lesson, true), Font::Regular).x);
  shape.trial.corner.x = shape.controls_left - shape.trial.size.x;
  if (shape.trial.corner.x < sizeOf(lesson.title, Font::Large).x + px(8)) {
    shape.trial.corner = {0, shape.size.y + px(3)};
    shape.size.y += row;
  }
  return shape;
}

}  // namespace

glm::vec2 lessonCardSize(const scene::Lesson& lesson, float room) { return shapeOfLesson(lesson, room).size; }

Card lessonCard(const scene::Scene& scene, float room, world::Setup& setup, viewer::Loader& loader) {
  const LessonShape shape = shapeOfLesson(*scene.lesson, room);
  const auto draw = [shape, &scene, &setup, &loader](glm::vec2 at) {
    const scene::Lesson& lesson = *scene.lesson;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    drawText(list, at + glm::vec2(0, px(1)), lesson.title, kTextColor, Font::Large, shape.controls_left);
    drawText(list, at + glm::vec2(0, shape.caption_top), shape.caption, kCaptionColor, Font::Regular,
             shape.size.x);
    if (!lesson.trial.empty()) {
      const world::Setup own = world::withLesson(setup, lesson);
      const bool trying = world::withTrial(setup, lesson) == setup;
      ImGui::SetCursorScreenPos(im(at + shape.trial.corner));
      if (button((trialLabel(lesson, trying) + "###trial").c_str(), "See the other side of this lesson.",
                 shape.trial.size.x))
        setup = trying ? own : world::withTrial(own, lesson);
    }

    const std::span<const std::string_view> names = world::galleryNames();
    const auto here = std::ranges::find_if(
        names, [&](std::string_view name) { return scene.source == fmt::format("gallery/{}", name); });
    const std::string place = fmt::format("{} of {}", here - names.begin() + 1, names.size());
    const glm::vec2 arrows = at + glm::vec2(shape.controls_left + px(kCounterWidth), 0);
    drawText(list, arrows + glm::vec2(-sizeOf(place, Font::Small).x - px(8), px(4)), place, kDimColor,
             Font::Small);
    ImGui::SetCursorScreenPos(im(arrows));
    if (button("‹", "Page Up: the lesson before.", px(kArrowWidth))) loader.openLesson(-1);
    ImGui::SameLine();
    if (button("›", "Page Down: the next lesson.", px(kArrowWidth), true)) loader.openLesson(1);
  };
  return {shape.size, draw};
}

Card courseOffer(bool& offered, viewer::Loader& loader) {
  const std::string words = fmt::format("New to culling? {} short lessons.", world::galleryNames().size());
  const float left = sizeOf(words, Font::Regular).x + px(10);
  const float start = px(118);
  const auto draw = [=, &offered, &loader](glm::vec2 at) {
    drawText(*ImGui::GetWindowDrawList(), at + glm::vec2(0, px(3)), words, kTextColor, Font::Regular);
    ImGui::SetCursorScreenPos({at.x + left, at.y});
    if (button("Start the course", "Page Down: the first lesson.", start, true)) loader.openLesson(1);
    ImGui::SameLine();
    if (button("×##course", "Offer it no more. The lessons stay in the list of scenes.", px(22)))
      offered = false;
  };
  return {{left + start + px(27), ImGui::GetFrameHeight()}, draw};
}

}  // namespace ui
