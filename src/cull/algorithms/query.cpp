#include "cull/algorithms/query.hpp"

#include "cull/base/misuse.hpp"

namespace cull::detail {

Query::Query(const Frustum& of, const Options& with) : frustum(internalData(of)), options(with) {
  unsigned seen = 0;
  for (const Plane plane : options.plane_order)
    seen |= plane <= Plane::Far ? bitOf(static_cast<int>(plane)) : 0;
  if (seen != kAllPlanes)
    refuse<std::invalid_argument>("cull: plane_order must name each of the six planes once");
  if (static_cast<std::size_t>(options.algorithm) >= kAlgorithms.size())
    refuse<std::invalid_argument>("cull: unknown algorithm");

  if (!of.valid()) options.algorithm = Algorithm::None;
  options.octant = options.octant && shape().symmetric;
  options.simd =
      options.simd && hasKernel(options.algorithm) && options.coherency == nullptr && !options.octant;
}

void Query::findShape() const { shape_ = shapeOf(frustum); }

void Query::findClipMargins() const { clip_margins_.emplace(frustum.clip); }

}  // namespace cull::detail
