#include "ui/compare_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cull/inspect/algorithms.hpp"
#include "ui/labels.hpp"
#include "ui/widgets.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using tools::Score;

constexpr float kDotRadius = 3.5F;
constexpr float kDotReach = 9;

// Time rises evenly from 0. False positives go by powers of ten, with none one step to the left of 1.
class ChartAxes {
 public:
  ChartAxes(const std::vector<const Score*>& scores, const viewer::Rect& rect) {
    double slowest = 0.01;
    for (const Score* score : scores) {
      slowest = std::max({slowest, score->scalar_microseconds, score->microseconds});
      steps_ = std::max(steps_, static_cast<int>(std::ceil(stepsTo(score->false_positives))));
    }
    const double power = std::pow(10.0, std::floor(std::log10(slowest / 2)));
    tick_ = power * (slowest > 10 * power ? 5 : slowest > 4 * power ? 2 : 1);
    top_ = 1.08 * slowest;
    const glm::vec2 before(px(28), fontSize(Font::Small) + px(11));
    plot = {rect.corner + before, rect.size - before - glm::vec2(px(2), 2 * fontSize(Font::Small) + px(5))};
  }

  [[nodiscard]] glm::vec2 at(std::uint64_t false_positives, double microseconds) const {
    const float margin = px(9);
    return {plot.corner.x + margin +
                (plot.size.x - 2.6F * margin) * static_cast<float>(stepsTo(false_positives) / steps_),
            plot.end().y - plot.size.y * static_cast<float>(microseconds / top_)};
  }

  void draw(ImDrawList& list, const viewer::Rect& rect) const {
    const bool milliseconds = tick_ >= 500;
    drawText(list, rect.corner, milliseconds ? "warm time, ms" : "warm time, µs", kDimColor, Font::Small);
    for (int tick = 0; tick_ * tick <= top_; ++tick) {
      const float y = std::round(at(0, tick_ * tick).y);
      list.AddLine({plot.corner.x, y}, {plot.end().x, y}, ink(kRuleColor));
      const std::string figure = fmt::format("{:g}", tick_ * tick / (milliseconds ? 1000 : 1));
      drawText(list, glm::vec2(plot.corner.x - px(4), y) - sizeOf(figure, Font::Small) * glm::vec2(1, 0.5F),
               figure, kDimColor, Font::Small);
    }
    std::uint64_t count = 0;
    for (int step = 0; step <= steps_; ++step, count = std::max<std::uint64_t>(1, count * 10)) {
      const float x = std::round(at(count, 0).x);
      list.AddLine({x, plot.corner.y}, {x, plot.end().y}, ink(kRuleColor, 0.6F));
      const std::string figure = count >= 1'000'000 ? fmt::format("{}M", count / 1'000'000)
                                 : count >= 1000    ? fmt::format("{}k", count / 1000)
                                                    : std::to_string(count);
      drawText(list, {x - sizeOf(figure, Font::Small).x / 2, plot.end().y + px(5)}, figure, kDimColor,
               Font::Small);
    }
    const glm::vec2 size = sizeOf("false positives", Font::Small);
    drawText(list, {plot.corner.x + (plot.size.x - size.x) / 2, rect.end().y - size.y}, "false positives",
             kDimColor, Font::Small);
  }

  viewer::Rect plot;

 private:
  static double stepsTo(std::uint64_t count) {
    return count == 0 ? 0 : 1 + std::log10(static_cast<double>(count));
  }

  int steps_ = 2;
  double tick_ = 1;
  double top_ = 1;
};

void drawDot(ImDrawList& list, glm::vec2 at, Rgb color, bool simd) {
  list.AddCircleFilled(im(at), (kDotRadius + 1) * scale(), ink(kPanelColor));
  simd ? list.AddCircle(im(at), kDotRadius * scale(), ink(color), 0, 1.5F * scale())
       : list.AddCircleFilled(im(at), kDotRadius * scale(), ink(color));
}

void drawDotKey(ImDrawList& list, glm::vec2 right) {
  for (const std::string_view words : {"SIMD", "scalar"}) {
    right.x -= sizeOf(words, Font::Small).x;
    drawText(list, right, words, kDimColor, Font::Small);
    drawDot(list, right + glm::vec2(-px(7), fontSize(Font::Small) / 2), kDimColor, words == "SIMD");
    right.x -= px(18);
  }
}

}  // namespace

std::string describeScore(const Score& score) {
  return fmt::format("{} keeps {}, with {} and {} missed.\nScalar: {}, for {} and {}.{}",
                     name(score.algorithm), wording::grouped(score.kept),
                     wording::counted(score.false_positives, "false positive", "false positives"),
                     wording::grouped(score.missed), wording::duration(score.scalar_microseconds),
                     wording::counted(score.scalar_plane_tests, "plane test", "plane tests"),
                     wording::counted(score.work.operations.total(), "operation", "operations"),
                     score.simd ? fmt::format("\nSIMD: {}.", wording::duration(score.microseconds)) : "");
}

void compareChart(const tools::Comparison& comparison, const viewer::Rect& rect, cull::Algorithm& chosen,
                  std::optional<cull::Algorithm> pointed) {
  std::vector<const Score*> scores;
  for (const cull::Algorithm algorithm : cull::inspect::kAlgorithmMenu) {
    if (algorithm != cull::Algorithm::None)
      scores.push_back(&comparison.scores()[static_cast<std::size_t>(algorithm)]);
  }
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ChartAxes axes(scores, rect);
  axes.draw(list, rect);
  drawDotKey(list, {rect.end().x, rect.corner.y});

  const auto pointerDistance = [&](const Score* score) {
    return std::min(
        glm::distance(vec(ImGui::GetIO().MousePos), axes.at(score->false_positives, score->microseconds)),
        glm::distance(vec(ImGui::GetIO().MousePos),
                      axes.at(score->false_positives, score->scalar_microseconds)));
  };
  ImGui::SetCursorScreenPos(im(rect.corner));
  const bool clicked = ImGui::InvisibleButton("chart", im(rect.size));
  const Score* nearest = std::ranges::min(scores, {}, pointerDistance);
  if (ImGui::IsItemHovered() && pointerDistance(nearest) < px(kDotReach)) {
    pointed = nearest->algorithm;
    if (clicked) chosen = nearest->algorithm;
    tooltip(describeScore(*nearest));
  } else {
    tooltip(
        "Lower is faster, and further left is tighter. A pink algorithm culls visible boxes. Click a dot to "
        "use it.");
  }

  // Those that stand out are named first and drawn last.
  const auto standsOut = [&](const Score* score) {
    return score->algorithm == chosen || score->algorithm == pointed;
  };
  std::ranges::stable_sort(scores, {}, standsOut);
  Labels labels({axes.plot.corner - glm::vec2(0, px(8)), axes.plot.size + glm::vec2(px(4), px(8))}, {});
  for (const Score* score : scores) {
    const Rgb color = standsOut(score) ? kAccentColor : score->missed > 0 ? viewer::kMissedColor : kTextColor;
    const glm::vec2 scalar = axes.at(score->false_positives, score->scalar_microseconds);
    if (score->simd) {
      const glm::vec2 simd = axes.at(score->false_positives, score->microseconds);
      list.AddLine(im(scalar), im(simd), ink(color, 0.35F), scale());
      drawDot(list, simd, color, true);
      labels.take({simd - px(4), glm::vec2(px(8))});
    }
    drawDot(list, scalar, color, false);
    labels.take({scalar - px(4), glm::vec2(px(8))});
    labels.add({.anchor = scalar,
                .direction = {1, 0},
                .words = std::string(name(score->algorithm)),
                .color = color,
                .matters = standsOut(score),
                .boxed = false});
  }
  labels.draw(list);
}

}  // namespace ui
