#include "ui/labels.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <glm/gtc/constants.hpp>
#include <span>
#include <utility>

#include "ui/widgets.hpp"

namespace ui {
namespace {

using viewer::Rect;

constexpr int kLabelDirections = 16;
constexpr std::array<float, 10> kLabelGaps = {7, 13, 24, 38, 54, 72, 94, 120, 150, 190};
constexpr float kCostOfTaken = 5000;
constexpr float kCostOfTurning = 15;  // For each radian.
constexpr float kCostOfLeaderOverTaken = 90;
constexpr float kCostOfCoveringLeader = 150;
// So that labels hold still while the view turns.
constexpr float kCostOfMoving = 14;
constexpr float kMostCostOfMinorLabel = 75;

bool overlap(const Rect& a, const Rect& b) {
  return glm::all(glm::lessThan(a.corner, b.end())) && glm::all(glm::lessThan(b.corner, a.end()));
}

Rect rectRound(std::span<const glm::vec2> points) {
  glm::vec2 low = points.front();
  glm::vec2 high = low;
  for (const glm::vec2 point : points) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  return {low, high - low};
}

// Separating axes, in two dimensions. The rectangle's own two are left to overlap().
bool crossesSides(const Rect& rect, std::span<const glm::vec2> shape) {
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const glm::vec2 side = shape[(i + 1) % shape.size()] - shape[i];
    const glm::vec2 axis(-side.y, side.x);
    const float middle = glm::dot(axis, rect.corner + rect.size / 2.0F);
    const float reach = glm::dot(glm::abs(axis), rect.size / 2.0F);
    if (std::ranges::all_of(shape, [&](glm::vec2 p) { return glm::dot(axis, p) > middle + reach; }) ||
        std::ranges::all_of(shape, [&](glm::vec2 p) { return glm::dot(axis, p) < middle - reach; }))
      return false;
  }
  return true;
}

// A label is the same one from frame to frame, whatever its figures.
ImGuiID identityOf(const Labels::Label& label) {
  std::string letters = label.words;
  std::erase_if(letters, [](unsigned char c) { return std::isalpha(c) == 0; });
  return ImGui::GetID(letters.c_str()) ^ label.color;
}

}  // namespace

Labels::Labels(const Rect& bounds, std::vector<Rect> taken) : bounds_(bounds), taken_(std::move(taken)) {}

void Labels::avoid(std::vector<glm::vec2> shape, float cost) {
  if (shape.empty()) return;
  const Rect bounds = rectRound(shape);
  obstacles_.push_back({std::move(shape), bounds, cost});
}

float Labels::costOfCovering(const Rect& rect, const Label& label) const {
  const std::array<glm::vec2, 2> leader = {label.anchor, glm::clamp(label.anchor, rect.corner, rect.end())};
  const Rect leader_bounds = rectRound(leader);
  float cost = 0;
  for (const Rect& other : taken_) {
    if (overlap(rect, other)) cost += kCostOfTaken;
    if (!other.contains(label.anchor) && overlap(leader_bounds, other) && crossesSides(other, leader))
      cost += kCostOfLeaderOverTaken;
  }
  const Rect padded{rect.corner - px(2), rect.size + px(4)};
  for (const Label& other : labels_) cost += padded.contains(other.anchor) ? kCostOfCoveringLeader : 0;
  for (const Obstacle& obstacle : obstacles_) {
    if (overlap(padded, obstacle.bounds) && crossesSides(padded, obstacle.shape)) cost += obstacle.cost;
  }
  return cost;
}

std::optional<Rect> Labels::place(ImDrawList& list, const Label& label) {
  const glm::vec2 padding = label.boxed ? glm::vec2(px(6), px(3)) : glm::vec2(0);
  const glm::vec2 size = sizeOf(label.words, Font::Small) + 2.0F * padding;
  const ImGuiID identity = identityOf(label);
  const int last = ImGui::GetStateStorage()->GetInt(identity, -1);
  float least = FLT_MAX;
  Rect rect;
  for (int candidate = 0; candidate < kLabelDirections * std::ssize(kLabelGaps); ++candidate) {
    const float angle =
        glm::two_pi<float>() * static_cast<float>(candidate % kLabelDirections) / kLabelDirections;
    const glm::vec2 way(std::cos(angle), std::sin(angle));
    const glm::vec2 wanted = label.anchor + way * px(kLabelGaps[candidate / kLabelDirections]) +
                             (glm::clamp(way * 2.0F, -1.0F, 1.0F) - 1.0F) * size / 2.0F;
    const Rect here{
        glm::round(glm::max(glm::min(wanted, bounds_.end() - size - px(3)), bounds_.corner + px(3))), size};
    float cost = glm::distance(label.anchor, glm::clamp(label.anchor, here.corner, here.end())) / scale() +
                 kCostOfTurning * std::acos(std::clamp(glm::dot(way, label.direction), -1.0F, 1.0F)) -
                 (candidate == last ? kCostOfMoving : 0);
    if (cost < least) cost += costOfCovering(here, label);
    if (cost >= least) continue;
    least = cost;
    rect = here;
    ImGui::GetStateStorage()->SetInt(identity, candidate);
  }
  if (!label.matters && least > kMostCostOfMinorLabel) return std::nullopt;

  const glm::vec2 nearest = glm::clamp(label.anchor, rect.corner, rect.end());
  if (glm::distance(nearest, label.anchor) > px(label.boxed && label.matters ? 5 : 11)) {
    // It starts at the rim of a badge, if there is one.
    const bool on_badge =
        std::ranges::any_of(taken_, [&](const Rect& r) { return r.contains(label.anchor); });
    const glm::vec2 start = label.anchor + glm::normalize(nearest - label.anchor) * px(on_badge ? 6 : 0);
    list.AddLine(im(start), im(nearest), ink(label.color, 0.7F), scale());
    if (!on_badge) list.AddCircleFilled(im(start + 0.5F), 2 * scale(), ink(label.color));
    avoid({start, nearest}, kCostOfCoveringLeader);
  }
  taken_.push_back({rect.corner - px(label.boxed ? 2 : 0), rect.size + px(label.boxed ? 4 : 0)});
  if (label.boxed) {
    list.AddRectFilled(im(rect.corner), im(rect.end()), ink(kWellColor, label.matters ? 0.92F : 0.6F), px(4));
    if (label.matters) list.AddRect(im(rect.corner), im(rect.end()), ink(label.color, 0.3F), px(4));
  }
  drawText(list, rect.corner + padding, label.words, label.color, Font::Small);
  return rect;
}

std::vector<Rect> Labels::draw(ImDrawList& list) {
  std::ranges::stable_sort(labels_, std::greater{}, &Label::matters);
  std::vector<Rect> placed;
  for (const Label& label : labels_) {
    if (const std::optional<Rect> rect = place(list, label)) placed.push_back(*rect);
  }
  return placed;
}

}  // namespace ui
