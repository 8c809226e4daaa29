#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cull/box.hpp"
#include "scene/city/shapes.hpp"

namespace scene {

/// One box that moves.
struct Mover {
  enum class Kind : std::uint8_t {
    Vehicle,  ///< Drives round the edge of `circuit`.
    Jib,      ///< Turns about the middle of `circuit`.
  };

  Kind kind = Kind::Vehicle;
  std::uint32_t id = 0;
  city::Rect circuit{};
  float y = 0;  ///< Of its centre.
  glm::vec3 half_size{0};
  float start = 0;  ///< Laps, at time 0.
  float speed = 0;  ///< Laps a second.

  [[nodiscard]] cull::Box at(double time) const;
  /// A vehicle leaves the streets for a few seconds of each minute. At time 0 all are there.
  [[nodiscard]] bool awayAt(double time) const;
};

/// The boxes of a city that can move: vehicles, and the jibs of cranes.
class Traffic {
 public:
  /// Takes the movers in any order, and shuffles them by `seed`.
  Traffic(std::vector<Mover> movers, std::uint32_t seed);

  /// How many there are.
  [[nodiscard]] std::size_t size() const;

  /// Fills `ids` and `boxes` with where the first `count` of them are, `time` seconds from the start.
  /// At time 0 they are where the scene has them. Any first few are spread over the whole city.
  void place(double time, std::size_t count, std::vector<std::uint32_t>& ids,
             std::vector<cull::Box>& boxes) const;
  /// Those of the first `count` that have left the streets for a while, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> awayAt(double time, std::size_t count) const;

 private:
  std::vector<Mover> movers_;
};

}  // namespace scene
