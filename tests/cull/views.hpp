// Frusta of every kind that the promise names, each with its oracle.
#pragma once

#include <string>
#include <vector>

#include "oracle.hpp"
#include "support/random.hpp"

namespace proof {

struct View {
  std::string name;
  cull::Frustum frustum;
  Oracle oracle;
  /// Its planes have small whole coefficients, so boxes with whole coordinates often touch it exactly.
  bool lattice = false;
};

View viewOf(std::string name, const cull::Camera& camera);
View viewOf(std::string name, const glm::dmat4& view_projection, cull::Depth depth);

/// "ordinary", "infinite", "telephoto" and so on.
const std::vector<std::string>& lensKinds();

/// A random lens of that kind in each form: as parameters, and as float and double matrices of each depth
/// convention. Half of them are 6,400 km out, and some look along an axis.
std::vector<View> makeViews(const std::string& kind, support::Random& random);

}  // namespace proof
