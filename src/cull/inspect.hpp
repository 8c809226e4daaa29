// What the app may know of the library beyond include/cull: its nodes, the steps that it takes for a box,
// and facts about its algorithms. It is not installed, and may change in any release.
//
// This header and those in inspect/ are the only ones that code outside src/cull may include.
#pragma once

#include "cull/inspect/algorithms.hpp"
#include "cull/inspect/box_math.hpp"
#include "cull/inspect/frustum_shape.hpp"
#include "cull/inspect/hierarchy.hpp"
#include "cull/inspect/occlusion.hpp"
#include "cull/inspect/outcome.hpp"
#include "cull/inspect/trace.hpp"
#include "cull/inspect/work.hpp"
