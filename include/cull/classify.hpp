#pragma once

#include "cull/box.hpp"
#include "cull/frustum.hpp"
#include "cull/options.hpp"

namespace cull {

/// The verdict for one box, in double precision. For many boxes, a List or a Tree is far faster.
Verdict classify(const Frustum& frustum, const Aabb& box, Algorithm algorithm = Algorithm::Exact);
Verdict classify(const Frustum& frustum, const DAabb& box, Algorithm algorithm = Algorithm::Exact);
Verdict classify(const Frustum& frustum, const Box& box, Algorithm algorithm = Algorithm::Exact);
Verdict classify(const Frustum& frustum, const DBox& box, Algorithm algorithm = Algorithm::Exact);

}  // namespace cull
