#include <fmt/format.h>

#include <algorithm>

#include "tools/teach/edge_on.hpp"
#include "tools/teach/fits.hpp"
#include "ui/selection_overlay.hpp"
#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/convex.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using viewer::Rect;

constexpr float kRulerRow = 15;
constexpr float kSumsHeight = 20;
// Left free in all, round the box and its distance from the plane, for the badges and a little of the
// frustum.
constexpr glm::vec2 kDiagramMargin = {90, 40};
constexpr Rgb kDiagramColor = 0x141821;

Rgb colorOfEdgeOn(const tools::EdgeOn& view) {
  return view.plane ? viewer::colorOf(*view.plane) : viewer::kRefinementColor;
}

// The plane is upright, and its normal runs along the rulers.
class Diagram {
 public:
  Diagram(const viewer::Shown& shown, const tools::EdgeOn& view, const Rect& rect,
          const viewer::Projection& main)
      : shown_(shown),
        explanation_(*shown.explanation()),
        view_(view),
        rect_(rect),
        picture_{rect.corner, rect.size - glm::vec2(0, 2 * px(kRulerRow) + px(kSumsHeight) + px(4))},
        color_(colorOfEdgeOn(view)),
        is_sphere_(explanation_.algorithm == cull::Algorithm::Sphere && view.plane),
        list_(*ImGui::GetWindowDrawList()) {
    // Of the four ways round, the one with the inside to the same hand as in the main view, and the camera
    // below.
    const glm::dvec3 forward = main.forward();
    const glm::dvec3 screen_right = glm::cross(forward, shown.surroundings().upAt(main.origin()));
    side_ = glm::dot(view.normal, screen_right) < 0 ? -1 : 1;
    up_ = glm::cross(view.normal, view.sight);
    if (glm::dot(up_, explanation_.box.center - explanation_.origin) < 0) up_ = -up_;

    double low = std::min(0.0, view.d - view.r);
    double high = std::max(0.0, view.d + view.r);
    double height = is_sphere_ ? view.r : reachOf(explanation_.box, up_);
    if (shown.display.aids[scene::Aid::Fits]) {
      for (const tools::Fit& fit : tools::fitsOf(shown.culler(), explanation_.id)) {
        fits_.push_back(fit.box);
        low = std::min(low, view.d - reachOf(fit.box, view.normal));
        high = std::max(high, view.d + reachOf(fit.box, view.normal));
        height = std::max(height, reachOf(fit.box, up_));
      }
    }
    const glm::dvec2 units =
        glm::dvec2(high - low, 2 * height) /
        glm::dvec2(glm::max(picture_.size - kDiagramMargin * scale(), picture_.size * 0.4F));
    unit_ = std::max({units.x, units.y, 1e-12 * (1 + cull::inspect::norm1(explanation_.box.center))});
    middle_ = (low + high) / 2;
  }

  void draw() {
    const glm::dvec3 target = pointAt(middle_, 0);
    const double height = unit_ * picture_.size.y;
    const cull::Frustum frustum =
        cull::Frustum::fromCamera({.eye = target - glm::cross(up_, view_.normal * side_) * height,
                                   .target = target,
                                   .up = up_,
                                   .aspect = picture_.aspect(),
                                   .z_near = 0,
                                   .z_far = 2 * height,
                                   .ortho_height = height});
    if (frustum.valid()) drawShapes({frustum, picture_});
    drawRulers();
    drawSums();
  }

 private:
  static double reachOf(const cull::DBox& box, const glm::dvec3& way) {
    double reach = 0;
    for (const glm::dvec3& half : box.half_axes) reach += std::abs(glm::dot(way, half));
    return reach;
  }
  // By its distance from the plane, and its height over the box's centre.
  [[nodiscard]] glm::dvec3 pointAt(double distance, double height) const {
    return explanation_.box.center + view_.normal * (distance - view_.d) + up_ * height;
  }
  [[nodiscard]] float screenX(double distance) const {
    return std::round(picture_.corner.x + picture_.size.x / 2 +
                      static_cast<float>(side_ * (distance - middle_) / unit_));
  }

  void drawShapes(const viewer::Projection& projection) const {
    const cull::DBox& box = explanation_.box;
    const auto flattened = [&](std::span<const glm::dvec3> points) {
      return viewer::outlineOn(points, view_.sight, box.center, view_.sight);
    };
    Sketch sketch(projection, {});
    const viewer::Polygon volume = flattened(shown_.volume().corners);
    sketch.polygon(volume, kAccentColor, 0.2F, 0.45F);
    const double span = unit_ * (picture_.size.x + picture_.size.y);
    for (const tools::PlaneRow& row : tools::straddledPlanes(explanation_)) {
      if (row.plane == view_.plane || std::abs(glm::dot(row.normal, view_.sight)) > 1e-6) continue;
      const glm::dvec3 foot = box.center - row.normal * row.d;
      const glm::dvec3 along = glm::cross(row.normal, view_.sight) * span;
      sketch.line(foot - along, foot + along, viewer::colorOf(row.plane), 1.4F, 0.9F);
    }
    sketch.line(pointAt(0, -span), pointAt(0, span), color_, 2);

    for (std::size_t kind = fits_.size(); kind-- > 1;)
      sketch.polygon(flattened(viewer::cornersInside(fits_[kind])), kFitColors[kind], 0.06F, 0.9F);
    const Rgb color = fits_.empty() ? viewer::colorOfError(explanation_, kTextColor) : kFitColors[0];
    sketch.polygon(flattened(viewer::cornersInside(box)), color, 0.22F, 1);
    if (is_sphere_) sketch.sphere(box.center, view_.r, kTextColor);

    const double top = unit_ * (picture_.size.y / 2 - px(9));
    sketch.arrow(pointAt(0, top), pointAt(unit_ * px(20), top), color_, 1.4F);
    glm::dvec3 to_p = is_sphere_ ? view_.normal * view_.r : glm::dvec3(0);
    for (const glm::dvec3& half : box.half_axes) {
      if (!is_sphere_) to_p += glm::dot(half, view_.normal) > 0 ? half : -half;
    }
    if (view_.plane && !is_sphere_) to_p = explanation_.rowOf(*view_.plane)->p_vertex - box.center;
    const auto drop = [&](const glm::dvec3& point, Rgb tint) {
      sketch.dashed(point, point - up_ * span, tint, 1, 0.45F);
    };
    drop(box.center, kTextColor);
    drop(box.center - to_p, viewer::kNVertexColor);
    drop(box.center + to_p, viewer::kPVertexColor);
    sketch.dot(box.center, kTextColor, 2.5F);
    // A badge steps off its corner where it would hide a small gap, or the other badge.
    for (const double end : {-1.0, 1.0}) {
      const Rgb tint = end < 0 ? viewer::kNVertexColor : viewer::kPVertexColor;
      const glm::dvec3 vertex = box.center + to_p * end;
      const double rise = glm::dot(to_p, up_) * end;
      const double away = std::abs(rise) > unit_ ? glm::sign(rise) : end;
      const bool crowded = std::abs(view_.d + end * view_.r) < unit_ * px(14) || view_.r < unit_ * px(12);
      const double from_plane = view_.d + end * view_.r < 0 ? -1 : 1;
      sketch.dot(vertex, tint, 2.5F);
      sketch.badge(
          crowded ? vertex + (up_ * away + view_.normal * (0.6 * from_plane)) * (unit_ * px(11)) : vertex,
          tint, end < 0 ? "n" : "p");
    }
  }

  // A length from one distance to another, with its words on the roomier side.
  void drawRuler(int row, double from, double to, Rgb color) const {
    const float y = picture_.end().y + px(3) + px(kRulerRow) * (static_cast<float>(row) + 0.5F);
    const float start = screenX(from);
    const float end = screenX(to);
    list_.AddLine({start, y}, {end, y}, ink(color), 1.5F * scale());
    list_.AddLine({start, y - px(4)}, {start, y + px(5)}, ink(color), scale());
    const float head = std::clamp(start - end, -px(6), px(6));
    list_.AddTriangleFilled({end, y + 0.5F}, {end + head, y - px(3)}, {end + head, y + px(3) + 1},
                            ink(color));
  }
  void writeBeside(int row, double from, double to, const std::string& words) const {
    const float left = std::min(screenX(from), screenX(to));
    const float right = std::max(screenX(from), screenX(to));
    const glm::vec2 size = sizeOf(words, Font::Small);
    const bool on_left = left - rect_.corner.x > rect_.end().x - right;
    const float x = std::clamp(on_left ? left - size.x - px(5) : right + px(6), rect_.corner.x + px(3),
                               std::max(rect_.corner.x + px(3), rect_.end().x - size.x - px(3)));
    const glm::vec2 corner(x, picture_.end().y + px(4) + px(kRulerRow) * static_cast<float>(row));
    list_.AddRectFilled(im(corner - glm::vec2(px(2), 0)), im(corner + size + glm::vec2(px(2), 0)),
                        ink(kDiagramColor));
    drawText(list_, corner, words, kTextColor, Font::Small);
  }
  void drawRulers() const {
    drawRuler(0, view_.d, view_.d + view_.r, viewer::kPVertexColor);
    drawRuler(0, view_.d, view_.d - view_.r, viewer::kNVertexColor);
    drawRuler(1, 0, view_.d, color_);
    writeBeside(0, view_.d - view_.r, view_.d + view_.r, "r " + wording::rounded(view_.r));
    writeBeside(1, 0, view_.d, "d " + wording::rounded(view_.d));
  }

  void drawSums() const {
    const float top = rect_.end().y - px(kSumsHeight);
    list_.AddRectFilled({rect_.corner.x, top}, im(rect_.end()), ink(kPanelColor));
    std::array<std::string, 2> sums = {"n = d − r = " + explanation_.length(view_.d - view_.r),
                                       "p = d + r = " + explanation_.length(view_.d + view_.r)};
    if (sizeOf(sums[0] + sums[1], Font::Small).x > rect_.size.x - px(20)) sums = {"n = d − r", "p = d + r"};
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const bool left = (i == 0) == (side_ > 0);
      const float x = left ? rect_.corner.x + px(6) : rect_.end().x - px(6) - sizeOf(sums[i], Font::Small).x;
      drawText(list_, {x, top + px(3)}, sums[i], i == 0 ? viewer::kNVertexColor : viewer::kPVertexColor,
               Font::Small);
    }
  }

  const viewer::Shown& shown_;
  const tools::Explanation& explanation_;
  tools::EdgeOn view_;
  Rect rect_;
  Rect picture_;
  Rgb color_;
  bool is_sphere_;
  ImDrawList& list_;
  std::vector<cull::DBox> fits_;
  double side_ = 1;  // 1 if the inside is to the right.
  glm::dvec3 up_{0};
  double unit_ = 1;    // The length of a screen unit.
  double middle_ = 0;  // The distance from the plane at the picture's middle.
};

// Returns its right edge.
float insetTab(glm::vec2 corner, std::string_view title, bool is_diagram, bool* edge_on) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const glm::vec2 size(sizeOf(title, Font::Small).x + px(10), px(kTabHeight));
  const bool chosen = edge_on != nullptr && *edge_on == is_diagram;
  bool hovered = false;
  if (edge_on != nullptr) {
    ImGui::SetCursorScreenPos(im(corner));
    if (ImGui::InvisibleButton(is_diagram ? "edge-on" : "overview", im(size))) *edge_on = is_diagram;
    hovered = ImGui::IsItemHovered();
    tooltip(is_diagram ? scene::kAids[static_cast<std::size_t>(scene::Aid::EdgeOn)].summary
                       : "The inset shows the whole frustum from above.");
  }
  if (chosen) list.AddRectFilled(im(corner), im(corner + size), ink(kChosenColor));
  drawText(list, corner + glm::vec2(px(5), px(4)), title, chosen || hovered ? kTextColor : kDimColor,
           Font::Small);
  return corner.x + size.x;
}

}  // namespace

void edgeOnDiagram(const viewer::Shown& shown, const Rect& rect, const viewer::Projection& main) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(im(rect.corner), im(rect.end()), ink(kDiagramColor));
  ImGui::SetCursorScreenPos(im(rect.corner));
  ImGui::InvisibleButton("diagram", im(rect.size));
  tooltip(
      "Seen along the plane, with the frustum in blue and the arrow pointing inside. d is the centre's "
      "distance "
      "and r the box's radius along the arrow. If p is below 0 the box is outside; if n is above 0, inside.");
  if (!shown.explanation()) return;
  const tools::Explanation& explanation = *shown.explanation();
  const std::optional<tools::EdgeOn> view = tools::edgeOn(
      explanation, shownStep(shown.selection, explanation), shownPlane(shown.selection, explanation));
  if (!view) return;
  Diagram(shown, *view, rect, main).draw();

  const std::string title = view->plane             ? fmt::format("{} plane", name(*view->plane))
                            : view->d + view->r < 0 ? "separating plane"
                                                    : "trial plane";
  const float width = sizeOf(title, Font::Small).x + px(6);
  if (width < rect.size.x - px(136)) {
    drawText(list, {rect.end().x - width, rect.corner.y - px(kTabHeight - 4)}, title, colorOfEdgeOn(*view),
             Font::Small);
  }
}

Rect insetHeading(const Rect& rect, std::string_view title, bool* edge_on) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const Rect whole{rect.corner - glm::vec2(0, px(kTabHeight)), rect.size + glm::vec2(0, px(kTabHeight))};
  list.AddRectFilled(im(whole.corner), {rect.end().x, rect.corner.y}, ink(kPanelColor));
  list.AddRect(im(whole.corner - 1.0F), im(whole.end() + 1.0F), ink(0x566074), 0, 0, scale());
  const float right = insetTab(whole.corner, title, false, edge_on);
  if (edge_on != nullptr) insetTab({right, whole.corner.y}, "Edge-on", true, edge_on);
  return whole;
}

}  // namespace ui
