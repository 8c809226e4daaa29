#include "ui/sketch.hpp"

#include <algorithm>
#include <glm/gtc/constants.hpp>
#include <utility>

#include "ui/widgets.hpp"
#include "viewer/convex.hpp"
#include "viewer/shapes.hpp"

namespace ui {
namespace {

// Lines fainter than this are not worth a label's stepping aside.
constexpr float kStrongLine = 0.6F;
constexpr float kCostOfLine = 22;

}  // namespace

Sketch::Sketch(const viewer::Projection& projection, std::vector<viewer::Rect> taken)
    : projection_(projection),
      list_(*ImGui::GetWindowDrawList()),
      labels_(projection.rect(), std::move(taken)) {
  list_.PushClipRect(im(projection.rect().corner), im(projection.rect().end()), true);
}

Sketch::~Sketch() {
  labels_.draw(list_);
  list_.PopClipRect();
}

// A line at full strength gets a dark rim, so that it shows against anything.
void Sketch::stroke(glm::vec2 from, glm::vec2 to, Rgb color, float width, float opacity) {
  if (opacity == 1) list_.AddLine(im(from), im(to), ink(kWellColor, 0.45F), (width + 2) * scale());
  list_.AddLine(im(from), im(to), ink(color, opacity), width * scale());
}

void Sketch::line(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity) {
  const std::vector<glm::vec2> ends = projection_.toScreen(std::array{from, to});
  if (ends.size() != 2) return;
  stroke(ends[0], ends[1], color, width, opacity);
  if (opacity >= kStrongLine) labels_.avoid(ends, kCostOfLine);
}

void Sketch::dashed(const glm::dvec3& from, const glm::dvec3& to, Rgb color, float width, float opacity) {
  const std::vector<glm::vec2> ends = projection_.toScreen(std::array{from, to});
  if (ends.size() != 2) return;
  if (opacity >= kStrongLine) labels_.avoid(ends, kCostOfLine);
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

void Sketch::box(const cull::DBox& box, Rgb color, float width, float opacity) {
  for (const auto& [from, to] : viewer::kBoxEdges)
    line(cull::inspect::cornerOf(box, from), cull::inspect::cornerOf(box, to), color, width, opacity);
  if (opacity == 1) keepClear(viewer::cornersInside(box));
}

void Sketch::solid(const cull::DBox& box, Rgb color, float opacity, std::span<const glm::dvec4> planes) {
  for (const viewer::Polygon& face : viewer::facesInside(box, planes))
    polygon(face, color, opacity, planes.empty() ? 0 : 0.9F);
}

void Sketch::keepClear(std::span<const glm::dvec3> points, float cost) {
  std::vector<glm::dvec2> seen;
  for (const glm::dvec3& point : points) {
    if (const std::optional<glm::vec2> at = projection_.toScreen(point)) seen.emplace_back(*at);
  }
  const std::vector<glm::dvec2> hull = viewer::hullOf(std::move(seen));
  labels_.avoid({hull.begin(), hull.end()}, cost);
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
  labels_.take({*at - px(kRadius), glm::vec2(2 * px(kRadius))});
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
  keepClear(ring);
}

void Sketch::label(const glm::dvec3& point, std::string words, Rgb color, const glm::dvec3& away_from,
                   bool matters) {
  const std::optional<glm::vec2> at = projection_.toScreen(point);
  if (!at || !projection_.rect().contains(*at)) return;
  const glm::vec2 away = *at - projection_.toScreen(away_from).value_or(*at);
  labels_.add({*at, glm::length(away) > 1 ? glm::normalize(away) : glm::vec2(0, -1), std::move(words), color,
               matters});
}

}  // namespace ui
