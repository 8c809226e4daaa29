#include "scene/city/plan.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace scene::city {
namespace {

/// A city this wide has room for the full centre.
constexpr float kFullWidth = 2300;
constexpr float kDowntownRadius = 620;
constexpr float kDowntownSpacing = 3300;

constexpr std::array kQuarters = {Quarter::OldTown,   Quarter::OldTown,   Quarter::OldTown,
                                  Quarter::Tenements, Quarter::Tenements, Quarter::Tenements,
                                  Quarter::Estates,   Quarter::Estates,   Quarter::Suburb,
                                  Quarter::Suburb,    Quarter::Works,     Quarter::Park};

/// The districts under the tour are the same for every seed, so that it passes one of each kind.
struct Landmark {
  glm::ivec2 index;
  Quarter quarter;
  float turn;
};
constexpr std::array<Landmark, 10> kLandmarks = {{
    {{-1, -1}, Quarter::Tenements, 0},
    {{0, -1}, Quarter::Tenements, 0},
    {{-1, 0}, Quarter::Tenements, 0},
    {{0, 0}, Quarter::OldTown, 0},
    {{-1, 1}, Quarter::OldTown, 0},
    {{0, 1}, Quarter::OldTown, 0},
    {{1, -1}, Quarter::OldTown, 0.08F},
    {{-2, -1}, Quarter::Park, 0},
    {{-1, -2}, Quarter::OldTown, -0.07F},
    {{-2, 0}, Quarter::Tenements, 0.1F},
}};

}  // namespace

Plan::Plan(glm::ivec2 blocks, std::uint32_t seed)
    : random_(seed),
      first_(-blocks / 2),
      end_(first_ + blocks),
      district_blocks_(glm::clamp(blocks / 4, glm::ivec2(2, 2), glm::ivec2(5, 7))),
      spread_(std::min(1.0F, area().size().x / kFullWidth)),
      meander_phase_(random(Stream::River).unit()) {
  // They fan out from both sides of the river, and so never cross it.
  const float north = std::max(-kDowntownRadius * 0.7F, area().min.y);
  const float south = std::min(riverAt(0) + 420, area().max.y);
  boulevards_ = {{{{0, north}, heading(-0.14F)},
                  {{0, north}, heading(-0.37F)},
                  {{0, south}, heading(0.13F)},
                  {{0, south}, heading(0.36F)}}};
}

glm::ivec2 Plan::districtOf(glm::ivec2 block) const {
  return glm::floor(glm::vec2(block) / glm::vec2(district_blocks_));
}

District Plan::district(glm::ivec2 index) const {
  District district{glm::max(index * district_blocks_, first_),
                    glm::min((index + 1) * district_blocks_, end_)};
  Random dice = random(Stream::Districts).at(index.x, index.y);
  district.quarter = dice.pick(kQuarters);
  if (dice.chance(0.3F)) district.turn = dice.between(0.05F, 0.2F);
  for (const Landmark& landmark : kLandmarks) {
    if (landmark.index != index) continue;
    district.quarter = landmark.quarter;
    district.turn = landmark.turn;
  }
  // The city's edge may leave a sliver, in which no turned block would fit.
  const glm::ivec2 blocks = district.end - district.first;
  if (std::min(blocks.x, blocks.y) < 2) district.turn = 0;
  return district;
}

float Plan::downtown(glm::vec2 point) const {
  const glm::vec2 cell = glm::floor(point / kDowntownSpacing + 0.5F);
  glm::vec2 center{0, 0};
  float strength = 1;
  if (cell != center) {
    Random dice = random(Stream::Downtowns).at(static_cast<int>(cell.x), static_cast<int>(cell.y));
    center = (cell + glm::vec2{dice.between(-0.25F, 0.25F), dice.between(-0.25F, 0.25F)}) * kDowntownSpacing;
    strength = dice.between(0.55F, 0.95F);
  }
  return std::max(0.0F, strength - glm::distance(point, center) / (kDowntownRadius * spread_));
}

float Plan::riverAt(float x) const {
  const float along = x / spread_;
  // The widest bend always curls round the south of the main downtown.
  return spread_ * (370 + 170 * wave(along / 3900 + 0.22F) + 32 * wave(along / 1350 + meander_phase_));
}

bool Plan::dry(const Grid& grid, const Rect& rect, float distance) const {
  int north = 0;
  int south = 0;
  for (int k = 0; k < 4; ++k) {
    const glm::vec2 from = grid.toWorld(rect.corner(k));
    const glm::vec2 to = grid.toWorld(rect.corner((k + 1) % 4));
    // The river can bulge between two corners.
    for (const glm::vec2 point :
         {from, glm::mix(from, to, 0.25F), glm::mix(from, to, 0.5F), glm::mix(from, to, 0.75F)}) {
      const float offset = point.y - riverAt(point.x);
      if (std::abs(offset) <= distance) return false;
      ++(offset < 0 ? north : south);
    }
  }
  return north == 0 || south == 0;
}

bool Plan::onBoulevard(glm::vec2 point, float radius) const {
  return std::ranges::any_of(boulevards_, [&](const Boulevard& boulevard) {
    const glm::vec2 offset = point - boulevard.start;
    return std::abs(glm::dot(offset, across(boulevard.direction))) < radius + kBoulevardWidth / 2 &&
           glm::dot(offset, boulevard.direction) > -radius;
  });
}

}  // namespace scene::city
