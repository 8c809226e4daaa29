#include "ui/sketch.hpp"

#include <algorithm>
#include <glm/gtc/constants.hpp>
#include <utility>

#include "ui/widgets.hpp"
#include "viewer/shapes.hpp"

namespace ui {
namespace {

bool overlap(const viewer::Rect& a, const viewer::Rect& b) {
  return glm::all(glm::lessThan(a.corner, b.end())) && glm::all(glm::lessThan(b.corner, a.end()));
}

}  // namespace

Sketch::Sketch(const viewer::Projection& projection, std::vector<viewer::Rect> taken)
    : projection_(projection), list_(*ImGui::GetWindowDrawList()), taken_(std::move(taken)) {
  list_.PushClipRect(im(projection.rect().corner), im(projection.rect().end()), true);
}

Sketch::~Sketch() {
  std::ranges::stable_sort(labels_, std::greater{}, &Label::matters);
  for (const Label& label : labels_) place(label);
  list_.PopClipRect();
}

// A line at full strength gets a dark rim, so that it shows against anything.
void Sketch::stroke(glm::vec2 from, glm::vec2 to, Rgb color, float width, float opacity) {
  if (opacity == 1) list_.AddLine(im(from), im(to), ink(kWellColor, 0.45F), (width + 2) * scale());
  list_.AddLine(im(from), im(to), ink(color, opacity), width * scale());
}

void Sketch::line(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity) {
  const std::vector<glm::vec2> ends = projection_.toScreen(std::array{from, to});
  if (ends.size() == 2) stroke(ends[0], ends[1], color, width, opacity);
}

void Sketch::dashed(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity) {
  const std::vector<glm::vec2> ends = projection_.toScreen(std::array{from, to});
  if (ends.size() != 2) return;
  const int dashes = std::max(1, static_cast<int>(glm::distance(ends[0], ends[1]) / px(8)));
  const glm::vec2 step = (ends[1] - ends[0]) / static_cast<float>(dashes);
  for (int i = 0; i < dashes; ++i) {
    const glm::vec2 start = ends[0] + step * static_cast<float>(i);
    stroke(start, start + step * 0.6F, color, width, opacity);
  }
}

void Sketch::arrow(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width) {
  line(from, to, color, width);
  const std::optional<glm::vec2> tail = projection_.toScreen(from);
  const std::optional<glm::vec2> tip = projection_.toScreen(to);
  if (!tail || !tip || glm::distance(*tail, *tip) < px(6)) return;
  const glm::vec2 along = glm::normalize(*tip - *tail) * px(10);
  const glm::vec2 across = glm::vec2(-along.y, along.x) * 0.45F;
  list_.AddTriangleFilled(im(*tip + along * 0.3F), im(*tip - along * 0.7F + across),
                          im(*tip - along * 0.7F - across), ink(color));
}

void Sketch::polygon(std::span<const glm::dvec3> corners, Rgb color, float fill_opacity,
                     float outline_opacity) {
  std::vector<ImVec2> points;
  for (const glm::vec2 point : projection_.toScreen(corners)) points.push_back(im(point));
  // The smooth fringe assumes one winding, and the outline hides the edge anyway.
  const ImDrawListFlags flags = std::exchange(list_.Flags, list_.Flags & ~ImDrawListFlags_AntiAliasedFill);
  list_.AddConvexPolyFilled(points.data(), static_cast<int>(points.size()), ink(color, fill_opacity));
  list_.Flags = flags;
  for (std::size_t i = 0; i < corners.size(); ++i)
    line(corners[i], corners[(i + 1) % corners.size()], color, 1.2F, outline_opacity);
}

void Sketch::box(const cull::DBox& box, Rgb color, float width) {
  glm::vec2 low(FLT_MAX);
  glm::vec2 high(-FLT_MAX);
  for (const auto& [from, to] : viewer::kBoxEdges) {
    const std::vector<glm::vec2> ends = projection_.toScreen(
        std::array{cull::inspect::cornerOf(box, from), cull::inspect::cornerOf(box, to)});
    if (ends.size() != 2) continue;
    stroke(ends[0], ends[1], color, width, 1);
    low = glm::min(low, glm::min(ends[0], ends[1]));
    high = glm::max(high, glm::max(ends[0], ends[1]));
  }
  // Labels keep off a box that is small enough for them to hide.
  if (low.x <= high.x && std::max(high.x - low.x, high.y - low.y) < px(130))
    taken_.push_back({low, high - low});
}

void Sketch::disc(glm::vec2 at, Rgb color, float radius) {
  list_.AddCircleFilled(im(at), (radius + 1) * scale(), ink(kWellColor, 0.85F));
  list_.AddCircleFilled(im(at), radius * scale(), ink(color));
}

void Sketch::dot(const glm::dvec3& point, Rgb color, float radius) {
  if (const std::optional<glm::vec2> at = projection_.toScreen(point)) disc(*at, color, radius);
}

void Sketch::badge(const glm::dvec3& point, Rgb color, std::string_view character) {
  constexpr float kRadius = 7.5F;
  std::optional<glm::vec2> at = projection_.toScreen(point);
  if (!at) return;
  // A thin box's corners come in close pairs, so a badge steps aside from those before it.
  for (const glm::vec2 other : badges_) {
    const glm::vec2 apart = *at == other ? glm::vec2(1, 0) : *at - other;
    if (glm::length(apart) < 2 * px(kRadius)) at = other + glm::normalize(apart) * (2 * px(kRadius));
  }
  badges_.push_back(*at);
  disc(*at, color, kRadius);
  const glm::vec2 lift(0, character == "p" ? 1.5F * scale() : character == "n" ? 0.5F * scale() : 0);
  drawText(list_, glm::round(*at - sizeOf(character, Font::Small) / 2.0F - lift), character, kWellColor,
           Font::Small);
  taken_.push_back({*at - px(kRadius), glm::vec2(2 * px(kRadius))});
}

void Sketch::sphere(const glm::dvec3& center, double radius, Rgb color) {
  constexpr int kSegments = 64;
  const glm::dvec3 sight =
      projection_.orthographic() ? projection_.forward() : glm::normalize(center - projection_.origin());
  const double sine = projection_.orthographic() ? 0 : radius / glm::distance(center, projection_.origin());
  if (!(sine < 1)) return;
  const glm::dvec3 u =
      glm::normalize(glm::cross(sight, std::abs(sight.y) < 0.9 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0)));
  std::vector<glm::dvec3> ring;
  for (int i = 0; i < kSegments; ++i) {
    const double angle = glm::two_pi<double>() * i / kSegments;
    ring.push_back(center - sight * (radius * sine) +
                   (u * std::cos(angle) + glm::cross(sight, u) * std::sin(angle)) *
                       (radius * std::sqrt(1 - sine * sine)));
  }
  polygon(ring, color, 0.1F, 0.9F);
}

void Sketch::label(const glm::dvec3& point, std::string words, Rgb color, const glm::dvec3& away_from,
                   bool matters) {
  const std::optional<glm::vec2> at = projection_.toScreen(point);
  if (!at || !projection_.rect().contains(*at)) return;
  const glm::vec2 away = *at - projection_.toScreen(away_from).value_or(*at);
  labels_.push_back({*at, glm::length(away) > 1 ? glm::normalize(away) : glm::vec2(0, -1), std::move(words),
                     color, matters});
}

void Sketch::place(const Label& label) {
  const glm::vec2 padding(px(6), px(3));
  const glm::vec2 size = sizeOf(label.words, Font::Small) + 2.0F * padding;
  const viewer::Rect& picture = projection_.rect();
  const auto rectAt = [&](float gap, float turn) {
    const float angle = std::atan2(label.direction.y, label.direction.x) + turn;
    const glm::vec2 way(std::cos(angle), std::sin(angle));
    const glm::vec2 corner = label.anchor + way * px(gap) +
                             (way / std::max(std::abs(way.x), std::abs(way.y)) - 1.0F) * size / 2.0F;
    return viewer::Rect{
        glm::round(glm::max(glm::min(corner, picture.end() - size - px(3)), picture.corner + px(3))), size};
  };
  const auto isFree = [&](const viewer::Rect& rect) {
    return std::ranges::none_of(taken_, [&](const viewer::Rect& other) { return overlap(rect, other); });
  };
  std::optional<viewer::Rect> found;
  for (const float gap : {12.0F, 30.0F, 50.0F, 80.0F}) {
    for (const float turn : {0.0F, 0.8F, -0.8F, 1.6F, -1.6F, 2.4F, -2.4F, 3.14F}) {
      if (!found && (label.matters || gap < 20) && isFree(rectAt(gap, turn))) found = rectAt(gap, turn);
    }
  }
  if (!found && !label.matters) return;
  const viewer::Rect rect = found.value_or(rectAt(12, 0));
  taken_.push_back({rect.corner - px(2), rect.size + px(4)});

  const glm::vec2 nearest = glm::clamp(label.anchor, rect.corner, rect.end());
  if (glm::distance(nearest, label.anchor) > px(20)) {
    list_.AddLine(im(label.anchor + glm::normalize(nearest - label.anchor) * px(9)), im(nearest),
                  ink(label.color, 0.6F), scale());
  }
  list_.AddRectFilled(im(rect.corner), im(rect.end()), ink(kWellColor, label.matters ? 0.9F : 0.6F), px(4));
  drawText(list_, rect.corner + padding, label.words, label.color, Font::Small);
}

}  // namespace ui
