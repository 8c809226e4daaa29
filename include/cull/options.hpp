#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "cull/counters.hpp"
#include "cull/frustum.hpp"

namespace cull {

enum class Verdict : std::uint8_t { Outside, Intersecting, Inside };

/// docs/algorithms.md describes each. Those marked "planes" keep some boxes near the frustum's edges that
/// do not touch it.
enum class Algorithm : std::uint8_t {
  None,          ///< Keeps everything, as Intersecting.
  Sphere,        ///< Bounding spheres; keeps the most.
  Corners,       ///< Planes: all eight corners.
  PnCascade,     ///< Planes: p- and n-vertex by a cascade of signs.
  PnIndex,       ///< Planes: p- and n-vertex by indexing, in object space.
  CenterExtent,  ///< Planes: the centre's distance against the projected radius.
  ClipSpace,     ///< Planes: outcodes in clip space.
  TwoWay,        ///< Planes, then the frustum's corners against the box's faces.
  Hoff1996,      ///< UNSAFE, as published: it can cull a visible box.
  Hoff,          ///< Exact: Hoff's test, repaired.
  Sat,           ///< Exact: separating axes.
  Exact,         ///< Exact, and the fastest: planes, then mixes of planes.
};

/// "outside", "intersecting" or "inside".
std::string_view name(Verdict verdict);
/// The name that the command line uses, such as "center-extent".
std::string_view name(Algorithm algorithm);
/// The reverse of name(); nothing for an unknown name.
std::optional<Algorithm> algorithmNamed(std::string_view name);

using PlaneOrder = std::array<Plane, kPlaneCount>;
inline constexpr PlaneOrder kDefaultPlaneOrder = {Plane::Near,   Plane::Left, Plane::Right,
                                                  Plane::Bottom, Plane::Top,  Plane::Far};

/// Remembers, for each box and node, the plane that last rejected it. Keep one for each camera and set of
/// boxes. Its first query allocates a byte for each; only one query at a time may use it.
class Coherency {
  friend std::vector<std::uint8_t>& internalData(Coherency& coherency) { return coherency.planes_; }
  std::vector<std::uint8_t> planes_;
};

/// How a query runs. The defaults are exact, and the fastest.
struct Options {
  Algorithm algorithm = Algorithm::Exact;
  /// Use the SIMD kernels, which Exact and CenterExtent have while `octant` and `coherency` are off.
  bool simd = true;
  /// In a Tree, skip the planes that a parent is wholly inside.
  bool masking = true;
  /// Try the three nearest planes first, and skip the rest where that is safe. Symmetric frusta only.
  bool octant = false;
  /// Each plane once; a query throws std::invalid_argument otherwise.
  PlaneOrder plane_order = kDefaultPlaneOrder;
  /// If set, each box and node first tries the plane that last rejected it.
  Coherency* coherency = nullptr;
  /// If set, the query adds its work here, and runs slower.
  Counters* counters = nullptr;
  /// A box that is in none of these layers is Outside.
  std::uint32_t layers = ~std::uint32_t{0};
};

}  // namespace cull
