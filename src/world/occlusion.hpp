#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cull/inspect/occlusion.hpp"
#include "world/horizon.hpp"
#include "world/world.hpp"

namespace world {

/// Culls a world by its frustum and then by what hides things: its solid boxes or, on a planet, the horizon.
class Occlusion {
 public:
  /// As World::cull(), less the boxes that are hidden. It counts nothing, so that it can be timed.
  std::size_t cull(const World& world, const cull::Frustum& frustum, const Setup& setup,
                   std::span<std::uint32_t> ids, cull::Coherency* memory = nullptr);
  /// The same, and it leaves counters() and occluders().
  std::size_t cullAndRecord(const World& world, const cull::Frustum& frustum, const Setup& setup,
                            std::span<std::uint32_t> ids);

  /// Of the last run. It is empty on a planet.
  [[nodiscard]] const cull::OcclusionBuffer& buffer() const { return buffer_; }
  [[nodiscard]] const std::optional<Horizon>& horizon() const { return horizon_; }

  [[nodiscard]] const cull::OcclusionCounters& counters() const { return counters_; }
  /// The ids of the boxes that were drawn into the buffer, in that order.
  [[nodiscard]] const std::vector<std::uint32_t>& occluders() const { return occluders_; }

 private:
  std::size_t run(const World& world, const cull::Frustum& frustum, const Setup& setup,
                  std::span<std::uint32_t> ids, cull::Coherency* memory, bool record);

  cull::OcclusionBuffer buffer_;
  std::optional<Horizon> horizon_;
  cull::OcclusionCounters counters_;
  std::vector<std::uint32_t> occluders_;
};

}  // namespace world
