#pragma once

#include <optional>

#include "cull/frustum_shape.hpp"
#include "cull/options.hpp"
#include "cull/outcome.hpp"

namespace cull::detail {

inline constexpr int kNoCachedRadius = -1;

/// One frustum and one set of options, with what the algorithms derive from them. It refers to the frustum,
/// and belongs to one thread.
class Query {
 public:
  /// Throws std::invalid_argument for an unknown algorithm or a plane order that is no permutation.
  Query(const Frustum& of, const Options& with, int cached_radius_level = kNoCachedRadius);
  Query(Frustum&& of, const Options& with, int cached_radius_level = kNoCachedRadius) = delete;

  /// Worked out on first use, so that the default path never pays for it.
  [[nodiscard]] const FrustumShape& shape() const {
    if (!shape_) shape_ = shapeOf(frustum);
    return *shape_;
  }

  const FrustumData& frustum;
  /// As given, less what does not apply: an invalid frustum gets Algorithm::None, an asymmetric one no
  /// octant test, and `simd` is set only where a kernel can run.
  Options options;
  /// For CenterExtent in a NestedIndex: everything below this level reuses its ancestor's projected axes.
  int cached_level;

 private:
  mutable std::optional<FrustumShape> shape_;
};

/// Whether the SIMD kernels can run with these options.
constexpr bool hasKernel(Algorithm algorithm, bool coherency, bool octant) {
  return (algorithm == Algorithm::Exact || algorithm == Algorithm::CenterExtent) && !coherency && !octant;
}

}  // namespace cull::detail
