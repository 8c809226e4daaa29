#include "cull/query.hpp"

#include <stdexcept>

namespace cull::detail {

Query::Query(const Frustum& of, const Options& with, int cached_radius_level)
    : frustum(internalData(of)), options(with), cached_level(cached_radius_level) {
  unsigned seen = 0;
  for (const Plane plane : options.plane_order)
    seen |= plane <= Plane::Far ? bitOf(static_cast<int>(plane)) : 0;
  if (seen != kAllPlanes)
    throw std::invalid_argument("cull: plane_order must name each of the six planes once");
  if (static_cast<std::size_t>(options.algorithm) >= kAlgorithms.size())
    throw std::invalid_argument("cull: unknown algorithm");

  if (!of.valid()) options.algorithm = Algorithm::None;
  options.octant = options.octant && shape().symmetric;
  options.simd =
      options.simd && hasKernel(options.algorithm) && options.coherency == nullptr && !options.octant;
  if (options.algorithm != Algorithm::CenterExtent) cached_level = kNoCachedRadius;
}

}  // namespace cull::detail
