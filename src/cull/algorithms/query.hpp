#pragma once

#include <optional>

#include "cull/algorithms/clip_rows.hpp"
#include "cull/geometry/hull.hpp"
#include "cull/inspect/algorithms.hpp"
#include "cull/inspect/outcome.hpp"

namespace cull::detail {

/// One frustum and one set of options, with what the algorithms derive from them. It refers to the frustum,
/// and belongs to one thread.
class Query {
 public:
  /// Throws std::invalid_argument for an unknown algorithm or a plane order that is no permutation.
  Query(const Frustum& of, const Options& with);
  Query(Frustum&& of, const Options& with) = delete;

  /// These are worked out on first use, so that the default path never pays for them.
  [[nodiscard]] const FrustumShape& shape() const {
    if (!shape_) findShape();
    return *shape_;
  }

  [[nodiscard]] const ClipMargins& clipMargins() const {
    if (!clip_margins_) findClipMargins();
    return *clip_margins_;
  }

  const FrustumData& frustum;
  /// As given, less what does not apply: an invalid frustum gets Algorithm::None, an asymmetric one no
  /// octant test, and `simd` is set only where a kernel can run.
  Options options;

 private:
  void findShape() const;
  void findClipMargins() const;

  mutable std::optional<FrustumShape> shape_;
  mutable std::optional<ClipMargins> clip_margins_;
};

}  // namespace cull::detail
