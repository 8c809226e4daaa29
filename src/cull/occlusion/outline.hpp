// What a solid box covers, rounded so that it never claims too much.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "cull/geometry/local_box.hpp"
#include "cull/occlusion/screen.hpp"

namespace cull::detail {

/// a x + b y + c. At pixel (x, y), evaluated in floats, it is at most the least value that the function it
/// was made from takes anywhere on the square from (x, y) to (x + 1, y + 1).
struct PixelFunction {
  [[nodiscard]] float at(float x, float y) const { return a * x + (b * y + c); }

  float a;
  float b;
  float c;
};

template <std::size_t kCapacity>
struct PixelFunctions {
  void add(const PixelFunction& function) { items[count++] = function; }
  [[nodiscard]] std::span<const PixelFunction> all() const { return {items.data(), count}; }

  std::array<PixelFunction, kCapacity> items;
  std::size_t count = 0;
};

inline constexpr std::size_t kFaces = 6;

/// A box has up to three fronts and six edges. There are more where rounding leaves it open whether a face
/// looks at the eye, as with the sides of a box in a parallel view along its axis.
struct Outline {
  /// Every ray through the pixel enters the box at this depth or nearer. 0 if that is not so of any depth.
  [[nodiscard]] float depthAt(int column, int row) const {
    const auto x = static_cast<float>(column);
    const auto y = static_cast<float>(row);
    const auto holds = [&](const PixelFunction& line) { return line.at(x, y) > 0; };
    if (!std::ranges::all_of(edges.all(), holds)) return 0;
    if (gates.count > 0 && std::ranges::none_of(gates.all(), holds)) return 0;
    float depth = fronts.items[0].at(x, y);
    for (const PixelFunction& front : fronts.all()) depth = std::min(depth, front.at(x, y));
    return std::max(depth, 0.0F);
  }

  /// Positive inside the silhouette. Here and in `gates`, a is 1 or -1.
  PixelFunctions<8> edges;
  /// The depths of the faces that look at the eye. A ray enters the box at the least.
  PixelFunctions<kFaces> fronts;
  /// For a box that the near plane may cut: each is positive where one of those faces is beyond it.
  PixelFunctions<kFaces> gates;
};

/// False if the box covers nothing. The screen must be usable.
bool findOutline(const Screen& screen, const LocalBox& box, Outline& outline);

}  // namespace cull::detail
