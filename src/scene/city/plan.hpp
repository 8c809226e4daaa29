// Where things go in a city: its extent, districts, river, boulevards and downtowns. North is -z.
#pragma once

#include <array>
#include <cstdint>

#include "scene/city/shapes.hpp"
#include "scene/random.hpp"

namespace scene::city {

/// From one street's middle to the next.
inline constexpr glm::vec2 kBlockPitch{104, 76};
inline constexpr float kStreetWidth = 13;
inline constexpr float kAvenueWidth = 28;
inline constexpr float kBoulevardWidth = 22;
/// How far the cameras see, and so how far the river and the fields run on past the city.
inline constexpr float kViewDistance = 2400;

/// The tops of the flat things. They overlap, so each has a height of its own.
inline constexpr float kLawnTop = 0.05F;
inline constexpr float kRoadTop = 0.10F;
inline constexpr float kBankTop = 0.20F;
inline constexpr float kWaterTop = 0.25F;
inline constexpr float kPavementTop = 0.30F;
inline constexpr float kGardenTop = 0.36F;
inline constexpr float kBoulevardTop = 0.42F;

/// What is built in a district, away from any downtown.
enum class Quarter : std::uint8_t { OldTown, Tenements, Estates, Suburb, Works, Park };

/// The blocks between four avenues.
struct District {
  glm::ivec2 first;  ///< Its first block.
  glm::ivec2 end;    ///< One past its last.
  Quarter quarter = Quarter::OldTown;
  float turn = 0;  ///< Of its streets against the main grid, in turns.

  [[nodiscard]] bool onMainGrid() const { return turn == 0 && quarter != Quarter::Park; }
};

struct Boulevard {
  glm::vec2 start;
  glm::vec2 direction;
};

/// The parts of a city that draw on their own random streams.
enum class Stream : std::uint8_t { Districts, Downtowns, Blocks, River, Fields, Traffic };

class Plan {
 public:
  /// A city of `blocks` columns and rows, with its main downtown at the origin.
  Plan(glm::ivec2 blocks, std::uint32_t seed);

  [[nodiscard]] Random random(Stream stream) const { return random_.at(static_cast<int>(stream)); }

  /// From street middle to street middle.
  static Rect area(glm::ivec2 first, glm::ivec2 end) {
    return {glm::vec2(first) * kBlockPitch, glm::vec2(end) * kBlockPitch};
  }
  [[nodiscard]] Rect area() const { return area(first_, end_); }

  /// A small city has a smaller centre and lower towers. Both are 1 from about 30,000 boxes on.
  [[nodiscard]] float spread() const { return spread_; }
  [[nodiscard]] float rise() const { return 0.35F + 0.65F * spread_; }

  [[nodiscard]] glm::ivec2 firstDistrict() const { return districtOf(first_); }
  [[nodiscard]] glm::ivec2 endDistrict() const { return districtOf(end_ - 1) + 1; }
  [[nodiscard]] District district(glm::ivec2 index) const;

  /// 1 in the middle of a downtown, falling to 0 at its edge.
  [[nodiscard]] float downtown(glm::vec2 point) const;

  /// The z of the river's middle. It flows along x.
  [[nodiscard]] float riverAt(float x) const;
  [[nodiscard]] float riverHalfWidth() const { return 95 * spread_; }
  /// From the river's middle to where building may start, along z.
  [[nodiscard]] float riverClearance() const { return riverHalfWidth() + 22 * spread_; }
  /// From the river's middle to the far side of its green banks, which run in under the first blocks.
  [[nodiscard]] float bankReach() const { return riverClearance() + 42 * spread_; }
  /// True if all of `rect` is farther than `distance` from the river's middle.
  [[nodiscard]] bool dry(const Grid& grid, const Rect& rect, float distance) const;

  [[nodiscard]] const std::array<Boulevard, 4>& boulevards() const { return boulevards_; }
  /// True if a boulevard passes within `radius` of `point`.
  [[nodiscard]] bool onBoulevard(glm::vec2 point, float radius) const;

 private:
  [[nodiscard]] glm::ivec2 districtOf(glm::ivec2 block) const;

  Random random_;
  glm::ivec2 first_;
  glm::ivec2 end_;
  glm::ivec2 district_blocks_;
  float spread_;
  float meander_phase_;
  std::array<Boulevard, 4> boulevards_{};
};

}  // namespace scene::city
