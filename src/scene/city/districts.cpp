// Streets, avenues and parks: how a district is cut into blocks, and what lies round the city.
#include <algorithm>
#include <glm/common.hpp>
#include <optional>
#include <utility>

#include "scene/city/builder.hpp"

namespace scene::city {
namespace {

constexpr glm::vec2 kTurnedPitch{92, 68};
/// No block is narrower.
constexpr float kSmallestBlock = 21;

/// The largest part of `block`, cut back from its sides, that `fits`.
template <class Fits>
std::optional<Rect> trimmed(const Rect& block, Fits fits) {
  if (fits(block)) return block;
  constexpr std::array<glm::vec2, 7> kSpans = {
      {{0, 1}, {0, 0.8F}, {0.2F, 1}, {0, 0.6F}, {0.4F, 1}, {0, 0.4F}, {0.6F, 1}}};
  std::optional<Rect> best;
  float best_area = 0;
  for (const glm::vec2 x : kSpans) {
    for (const glm::vec2 z : kSpans) {
      const Rect part{block.at({x[0], z[0]}), block.at({x[1], z[1]})};
      const glm::vec2 size = part.size();
      if (size.x * size.y <= best_area || std::min(size.x, size.y) < kSmallestBlock || !fits(part)) continue;
      best = part;
      best_area = size.x * size.y;
    }
  }
  return best;
}

/// The ends of the part of a line that is in `rect`. The line is parallel to neither side.
std::optional<std::pair<glm::vec2, glm::vec2>> chord(const Rect& rect, glm::vec2 point, glm::vec2 direction) {
  const glm::vec2 to_min = (rect.min - point) / direction;
  const glm::vec2 to_max = (rect.max - point) / direction;
  const float enter = std::max(std::min(to_min.x, to_max.x), std::min(to_min.y, to_max.y));
  const float leave = std::min(std::max(to_min.x, to_max.x), std::max(to_min.y, to_max.y));
  if (leave - enter < kSmallestBlock) return std::nullopt;
  return std::pair(point + direction * enter, point + direction * leave);
}

class DistrictBuilder {
 public:
  DistrictBuilder(Builder& out, const Plan& plan, glm::ivec2 index)
      : out_(out),
        plan_(plan),
        district_(plan.district(index)),
        outline_(Plan::area(district_.first, district_.end)),
        land_(outline_.inset(kAvenueWidth / 2)),
        dice_(plan.random(Stream::Blocks).at(index.x, index.y)),
        by_river_(!plan.dry({}, outline_, plan.bankReach())) {}

  void build() {
    medians();
    if (district_.onMainGrid()) return mainGrid();
    out_.add(Material::Grass, Grid().box(land_, 0, kLawnTop));
    if (district_.quarter == Quarter::Park) return park();
    turnedGrid();
  }

 private:
  [[nodiscard]] bool dry(const Grid& grid, const Rect& rect) const {
    return !by_river_ || plan_.dry(grid, rect, plan_.riverClearance());
  }

  /// The planted strips down the middle of its north and west avenues.
  void medians() {
    for (const int axis : {0, 1}) {
      glm::vec2 from = outline_.min;
      glm::vec2 to = outline_.min;
      from[axis] = land_.min[axis];
      to[axis] = land_.max[axis];
      out_.add(Material::Grass, Grid().box({from - 1.8F, to + 1.8F}, 0, kRoadTop));
      const int trees = static_cast<int>(land_.size()[axis] / 17);
      for (int i = 0; i <= trees; ++i) {
        const glm::vec2 point = glm::mix(from, to, static_cast<float>(i) / static_cast<float>(trees));
        // The bridges' ramps come down on the avenues.
        const bool clear = std::abs(point.y - plan_.riverAt(point.x)) > 340 * plan_.spread();
        if (clear) plantTree(out_, plan_, point, 8, dice_, Rank::Detail);
      }
    }
  }

  void mainGrid() {
    for (int row = district_.first.y; row < district_.end.y; ++row) {
      for (int column = district_.first.x; column < district_.end.x; ++column) {
        const Rect cell = Plan::area({column, row}, {column + 1, row + 1}).inset(kStreetWidth / 2);
        const Rect whole{glm::max(cell.min, land_.min), glm::min(cell.max, land_.max)};
        if (!dry({}, whole)) out_.add(Material::Grass, Grid().box(whole.inset(0.1F), 0, kLawnTop));
        if (const auto block = trimmed(whole, [&](const Rect& part) { return dry({}, part); })) {
          buildBlock(out_, plan_, district_.quarter, {}, *block, dice_.at(column, row));
        }
      }
    }
  }

  /// Long roads across a lawn, which shows where no block fits.
  void turnedGrid() {
    const Grid grid{land_.center(), heading(district_.turn)};
    const glm::ivec2 reach = glm::ceil(glm::length(land_.size()) / 2 / kTurnedPitch);
    const auto road = [&](glm::vec2 point, glm::vec2 direction, float top) {
      const auto ends = chord(land_.inset(-2), grid.toWorld(point), direction);
      if (ends) out_.add(Material::Road, strip(ends->first, ends->second, kStreetWidth, top));
    };
    const auto fits = [&](const Rect& part) {
      for (int k = 0; k < 4; ++k) {
        if (!land_.holds(grid.toWorld(part.corner(k)))) return false;
      }
      return dry(grid, part);
    };
    for (int column = -reach.x; column < reach.x; ++column) {
      road(glm::vec2(column, 0) * kTurnedPitch, across(grid.x_axis), kRoadTop);
    }
    for (int row = -reach.y; row < reach.y; ++row) {
      road(glm::vec2(0, row) * kTurnedPitch, grid.x_axis, (kRoadTop + kBankTop) / 2);
      for (int column = -reach.x; column < reach.x; ++column) {
        const Rect cell{glm::vec2(column, row) * kTurnedPitch, glm::vec2(column + 1, row + 1) * kTurnedPitch};
        if (!outline_.holds(grid.toWorld(cell.center()))) continue;
        if (const auto block = trimmed(cell.inset(kStreetWidth / 2), fits)) {
          buildBlock(out_, plan_, district_.quarter, grid, *block, dice_.at(column, row));
        }
      }
    }
  }

  void park() {
    const Rect walk = land_.scaled(0.62F);
    for (int k = 0; k < 4; ++k) {
      const float top = kRoadTop + 0.03F * static_cast<float>(k % 2);
      out_.add(Material::Stone, strip(walk.corner(k), walk.corner((k + 1) % 4), 5, top));
      out_.add(Material::Stone, strip(land_.inset(3).corner(k), walk.corner(k), 5, kRoadTop + 0.06F));
    }
    const Rect basin = Rect::around(walk.center(), walk.size() * glm::vec2(0.34F, 0.2F));
    if (dry({}, basin)) {
      out_.add(Material::Stone, Grid().box(basin.inset(-5), 0, kPavementTop));
      out_.add(Material::Water, Grid().box(basin, kLawnTop, kGardenTop));
    }
    const auto groves = static_cast<int>(land_.size().x * land_.size().y / 2200);
    for (int grove = 0; grove < groves; ++grove) {
      const glm::vec2 middle = land_.at({dice_.unit(), dice_.unit()});
      for (int i = 0; i < 12; ++i) {
        const glm::vec2 point = middle + glm::vec2{dice_.between(-24, 24), dice_.between(-24, 24)};
        if (!land_.holds(point) || basin.inset(-14).holds(point)) continue;
        if (!dry({}, Rect::around(point, {1, 1}))) continue;
        plantTree(out_, plan_, point, 14, dice_, i % 2 == 0 ? Rank::Detail : Rank::Greenery);
      }
    }
  }

  Builder& out_;
  const Plan& plan_;
  District district_;
  Rect outline_;  ///< To the middle of its avenues.
  Rect land_;     ///< To their kerbs.
  Random dice_;
  bool by_river_;
};

/// Calls `lay` with the ends of each piece of a line that is cut into pieces of about a kilometre.
template <class Lay>
void inLongPieces(glm::vec2 from, glm::vec2 to, Lay lay) {
  const int pieces = 1 + static_cast<int>(glm::distance(from, to) / 1200);
  const glm::vec2 step = (to - from) / static_cast<float>(pieces);
  for (int i = 0; i < pieces; ++i)
    lay(from + step * static_cast<float>(i), from + step * static_cast<float>(i + 1));
}

}  // namespace

void buildDistrict(Builder& out, const Plan& plan, glm::ivec2 index) {
  DistrictBuilder(out, plan, index).build();
}

void buildOutskirts(Builder& out, const Plan& plan) {
  const Rect town = plan.area().inset(-kAvenueWidth / 2);
  const Rect country = town.inset(-kViewDistance);

  float top = kBoulevardTop;
  for (const Boulevard& boulevard : plan.boulevards()) {
    const auto ends = chord(country, boulevard.start, boulevard.direction);
    if (!ends) continue;
    inLongPieces(boulevard.start, ends->second, [&](glm::vec2 from, glm::vec2 to) {
      out.add(Material::Road, strip(from, to, kBoulevardWidth, top));
      out.add(Material::Paint, beam(lifted(from, top), lifted(to, top), 0.6F, 0.06F));
    });
    top += 0.06F;
  }

  const auto wall = [&](glm::vec2 start, glm::vec2 end) {
    inLongPieces(start, end,
                 [&](glm::vec2 from, glm::vec2 to) { out.add(Material::Stone, strip(from, to, 3, 5)); });
  };
  wall(town.corner(0), town.corner(1));
  wall(town.corner(3), town.corner(2));
  for (const float x : {town.min.x, town.max.x}) {
    const float river = plan.riverAt(x);
    wall({x, town.min.y + 1.5F}, {x, river - plan.riverClearance()});
    wall({x, town.max.y - 1.5F}, {x, river + plan.riverClearance()});
  }

  // Four belts of fields, laid like the sails of a windmill so that none overlap.
  Random dice = plan.random(Stream::Fields);
  for (const Rect& belt : {Rect{country.min, {town.max.x, town.min.y}},
                           Rect{{town.max.x, country.min.y}, {country.max.x, town.max.y}},
                           Rect{{town.min.x, town.max.y}, country.max},
                           Rect{{country.min.x, town.min.y}, {town.min.x, country.max.y}}}) {
    const glm::ivec2 counts = glm::ceil(belt.size() / (330 / plan.spread()));
    for (int row = 0; row < counts.y; ++row) {
      for (int column = 0; column < counts.x; ++column) {
        const Material crop = dice.chance(0.5F) ? Material::Field : Material::Grass;
        out.add(crop, Grid().box(belt.cell({column, row}, counts), 0, kLawnTop));
      }
    }
  }
}

}  // namespace scene::city
