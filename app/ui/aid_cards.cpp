#include <fmt/format.h>

#include <algorithm>

#include "tools/teach/depths.hpp"
#include "tools/teach/test_order.hpp"
#include "ui/teach.hpp"
#include "ui/widgets.hpp"
#include "viewer/shown.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using cull::Verdict;

// A deep quadtree's first nodes are left out.
constexpr std::size_t kMostRounds = 7;

void writeCentred(const viewer::Rect& cell, std::string_view words, Rgb color) {
  drawText(*ImGui::GetWindowDrawList(),
           cell.corner + glm::floor((cell.size - sizeOf(words, Font::Small)) / 2.0F), words, color,
           Font::Small);
}

void drawSide(const viewer::Rect& cell, std::optional<Verdict> side) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (!side) {
    list.AddRect(im(cell.corner), im(cell.end()), ink(kRuleColor), px(3));
    return writeCentred(cell, "–", kDimColor);
  }
  const Rgb color = side == Verdict::Outside ? kErrorColor : viewer::colorOf(*side);
  list.AddRectFilled(im(cell.corner), im(cell.end()), ink(color), px(3));
  writeCentred(cell, side == Verdict::Outside ? "out" : side == Verdict::Inside ? "in" : "cuts", kWellColor);
}

Card orderCard(const viewer::Shown& shown) {
  std::vector<tools::TestRound> rounds = tools::testOrder(shown.culler(), *shown.explanation());
  if (rounds.size() > kMostRounds) rounds.erase(rounds.begin(), rounds.end() - kMostRounds);
  const auto widthOf = [](cull::Plane plane) { return std::max(px(30), sizeOf(name(plane), Font::Small).x); };
  const float pitch = px(21);
  float titles = 0;
  for (const tools::TestRound& round : rounds) titles = std::max(titles, sizeOf(round.title, Font::Small).x);
  glm::vec2 size(titles + px(6 + 32), pitch * static_cast<float>(rounds.size() + 1) + px(17));
  for (const cull::Plane plane : cull::kDefaultPlaneOrder) size.x += widthOf(plane) + px(3);

  const auto draw = [=, &culler = shown.culler()](glm::vec2 at) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto cellAt = [&](float left, float width, std::size_t row) {
      return viewer::Rect{at + glm::vec2(left, pitch * static_cast<float>(row)), {width, pitch - px(3)}};
    };
    float left = titles + px(6);
    for (const cull::Plane plane : culler.setup().plane_order) {
      const bool exists = culler.frustum().has(plane);
      writeCentred(cellAt(left, widthOf(plane), 0), name(plane), exists ? viewer::colorOf(plane) : kDimColor);
      for (std::size_t row = 0; row < rounds.size(); ++row) {
        const viewer::Rect cell = cellAt(left, widthOf(plane), row + 1);
        exists ? drawSide(cell, rounds[row].sides[static_cast<std::size_t>(plane)])
               : writeCentred(cell, "none", kDimColor);
      }
      left += widthOf(plane) + px(3);
    }
    writeCentred(cellAt(left, px(32), 0), "tests", kDimColor);
    for (std::size_t row = 0; row < rounds.size(); ++row) {
      const glm::vec2 corner = cellAt(0, 0, row + 1).corner;
      drawText(list, corner + glm::vec2(0, px(2)), rounds[row].title, kTextColor, Font::Small);
      drawText(list, corner + glm::vec2(left + px(12), px(1)), std::to_string(rounds[row].tests()),
               kTextColor, Font::Bold);
    }
    drawText(list, at + glm::vec2(0, size.y - fontSize(Font::Small)),
             fmt::format("A dash is a skipped test. The whole view took {}.",
                         compact(culler.counters().planeTests())),
             kDimColor, Font::Small);
  };
  return {size, draw};
}

// Four figures, and no sign on a zero.
std::string entryText(double value) { return fmt::format("{:.4g}", value + 0.0); }

std::string depthFormula(const tools::DepthScale& scale) {
  const std::string term =
      fmt::format("{} {} distance", entryText(std::abs(scale.factor)), scale.orthographic ? "×" : "/");
  const bool bare = std::abs(scale.constant) < cull::inspect::kHalfDigits;
  if (bare) return (scale.factor < 0 ? "-" : "") + term;
  return fmt::format("{} {} {}", entryText(scale.constant), scale.factor < 0 ? "−" : "+", term);
}

Card matrixCard(const viewer::Shown& shown) {
  const tools::DepthScale scale = tools::depthScaleOf(shown.cameras.camera);
  const std::string formula = "depth = z / w = " + depthFormula(scale);
  glm::vec2 pitch(px(40), px(15));
  for (int i = 0; i < 16; ++i)
    pitch.x = std::max(pitch.x, sizeOf(entryText(scale.matrix[i / 4][i % 4]), Font::Small).x + px(10));
  const float left = px(22);
  const glm::vec2 size(std::max(left + 4 * pitch.x + px(8), sizeOf(formula, Font::Small).x),
                       5 * pitch.y + px(22));

  const auto draw = [=](glm::vec2 at) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    drawText(list, at, scale.own_matrix ? "The camera's matrix" : "Its matrix from the eye, reversed",
             kDimColor, Font::Small);
    const viewer::Rect grid{at + glm::vec2(left, pitch.y + px(3)), 4.0F * pitch};
    for (int row = 0; row < 4; ++row) {
      const Rgb color = row < 2 ? kDimColor : kAccentColor;
      const float top = grid.corner.y + pitch.y * static_cast<float>(row);
      drawText(list, {at.x + px(2), top}, std::string_view("xyzw").substr(row, 1), color, Font::Small);
      for (int column = 0; column < 4; ++column) {
        writeCentred({{grid.corner.x + pitch.x * static_cast<float>(column), top}, pitch},
                     entryText(scale.matrix[column][row]), color);
      }
    }
    for (const auto& [x, inward] : {std::pair(grid.corner.x, px(4)), std::pair(grid.end().x, -px(4))}) {
      const std::array<ImVec2, 4> bracket = {
          {{x + inward, grid.corner.y}, {x, grid.corner.y}, {x, grid.end().y}, {x + inward, grid.end().y}}};
      list.AddPolyline(bracket.data(), 4, ink(kDimColor), 0, ui::scale());
    }
    drawText(list, {at.x, grid.end().y + px(5)}, formula, kAccentColor, Font::Small);
  };
  return {size, draw};
}

}  // namespace

std::vector<Card> aidCards(const viewer::Shown& shown) {
  std::vector<Card> cards;
  if (shown.display.aids[scene::Aid::Order] && shown.explanation()) cards.push_back(orderCard(shown));
  if (shown.display.aids[scene::Aid::Depths]) cards.push_back(matrixCard(shown));
  return cards;
}

}  // namespace ui
