#pragma once

#include <string>

#include "peers/peers.hpp"

namespace bench {

struct Agreement {
  double kept = 0;             ///< A frame, on average.
  double false_positives = 0;  ///< Likewise.
  std::string fault;           ///< Empty if the two agree.
};

/// Compares a contender's kept sets with the exact ones. An `exact` contender must keep the same boxes.
/// Any other may also keep a box whose bounds pass all six planes, and may round either way at a plane.
Agreement compareKept(const Culler& contender, bool exact, const Culler& reference,
                      std::span<const glm::mat4> cameras, std::span<const cull::Aabb> bounds);

}  // namespace bench
