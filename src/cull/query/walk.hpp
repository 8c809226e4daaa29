#pragma once

#include <span>

#include "cull/algorithms/query.hpp"
#include "cull/store/box_store.hpp"

namespace cull::detail {

/// Lets a walk leave out what is hidden, before the frustum is asked.
class Veto {
 public:
  virtual ~Veto() = default;
  /// Those of a packet's `lanes` whose nodes or boxes cannot be seen.
  [[nodiscard]] virtual unsigned hiddenLanes(Packet packet, unsigned lanes) const = 0;
};

/// The depth-first walk, which serves every algorithm, option and Probe. Returns the number of kept boxes,
/// and writes their ids unless `ids` is empty.
std::size_t walk(const BoxStore& store, const Query& query, std::span<std::uint32_t> ids, const Probe& probe,
                 const Veto* veto = nullptr);

/// Which of a leaf's `lanes` the query's algorithm keeps, taking them one at a time. They may be irregular.
unsigned keptOneByOne(const Leaves& leaves, const Query& query, std::uint32_t leaf, unsigned lanes,
                      PlaneMask planes);

}  // namespace cull::detail
