#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "scene/city/plan.hpp"
#include "scene/city/traffic.hpp"
#include "scene/material.hpp"

namespace scene::city {

/// How much a box would be missed. To hit its size exactly, a city leaves out some of the last rank first.
enum class Rank : std::uint8_t { Structure, Detail, Greenery };
using RankCounts = std::array<std::size_t, 3>;

/// Takes the boxes that a plan offers. A city is laid out twice: once to count them, and once to keep an
/// evenly spread share.
class Builder {
 public:
  /// Counts, and keeps nothing.
  Builder() = default;
  /// Keeps `wanted` of the boxes that a counting builder was `offered`, with room for `capacity`.
  Builder(const RankCounts& offered, std::size_t wanted, std::size_t capacity) {
    for (std::size_t rank = 0; rank < offered.size(); ++rank) {
      shares_[rank] = {std::min(wanted, offered[rank]), offered[rank]};
      wanted -= shares_[rank].keep;
    }
    boxes.reserve(capacity);
    materials.reserve(capacity);
  }

  /// True if the box was kept.
  bool add(Rank rank, Material material, const cull::Box& box) {
    ++offered_[static_cast<std::size_t>(rank)];
    Share& share = shares_[static_cast<std::size_t>(rank)];
    share.owed += share.keep;
    if (share.owed < share.of) return false;
    share.owed -= share.of;
    boxes.push_back(box);
    materials.push_back(material);
    return true;
  }
  bool add(Material material, const cull::Box& box) { return add(Rank::Structure, material, box); }

  void add(Material material, Mover mover) {
    mover.id = static_cast<std::uint32_t>(boxes.size());
    if (add(material, mover.at(0))) movers.push_back(mover);
  }

  /// From now on, leaves nothing out.
  void keepAll() { shares_.fill({.keep = 1}); }

  [[nodiscard]] const RankCounts& offered() const { return offered_; }

  std::vector<cull::Box> boxes;
  std::vector<Material> materials;
  std::vector<Mover> movers;

 private:
  struct Share {
    std::size_t keep = 0;
    std::size_t of = 1;
    std::size_t owed = 0;
  };
  std::array<Share, 3> shares_{};
  RankCounts offered_{};
};

/// One block: its pavement, buildings and trees.
void buildBlock(Builder& out, const Plan& plan, Quarter quarter, const Grid& grid, const Rect& block,
                Random dice);
void plantTree(Builder& out, const Plan& plan, glm::vec2 point, float size, Random& dice,
               Rank rank = Rank::Greenery);
void buildDistrict(Builder& out, const Plan& plan, glm::ivec2 index);
/// The boulevards, the city wall and the fields beyond it.
void buildOutskirts(Builder& out, const Plan& plan);
/// The river with its banks and bridges.
void buildRiver(Builder& out, const Plan& plan);
/// The level part of the bridge on the avenue at `x`, at the height bridgeDeckTop().
Rect bridgeDeck(const Plan& plan, float x);
inline float bridgeDeckTop(const Plan& plan) { return 15 * plan.spread(); }
/// Adds exactly `count` vehicles.
void addVehicles(Builder& out, const Plan& plan, std::size_t count);

}  // namespace scene::city
