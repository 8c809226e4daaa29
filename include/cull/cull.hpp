// cull: exact view-frustum culling. This is the one header to include.
//
// Conventions: column-major matrices and column vectors, as in GLM. A plane (a, b, c, d) has its inside at
// ax + by + cz + d >= 0. A box is "kept" unless its verdict is Outside, and touching is kept.
//
// The promise, for any frustum that a 4x4 matrix describes and as far as 6,400 km from the origin:
//  1. No algorithm but Hoff1996 culls a box that touches the frustum.
//  2. Exact, Hoff and Sat keep no box that is farther from the frustum than 1e-5 x (its distance from
//     Frustum::origin() + its size), or than 1e-10 if that is more.
//  3. Tree or List, SIMD, threads and the other options change the cost, and never a verdict outside that
//     tolerance. (Sphere under a Tree may only get closer to exact.)
//  4. A box with a NaN is kept and counted as invalid, an infinite box is kept unless provably outside, and
//     an empty box (min > max) is culled. None of them changes the verdict of another box.
//
// Its edges: under flush-to-zero it holds for worlds of at least 1e-30 units across, below which float boxes
// themselves are flushed. Algorithm::None and a frustum that is not valid() keep every box, empty ones too.
#pragma once

#include "cull/box.hpp"
#include "cull/box_set.hpp"
#include "cull/classify.hpp"
#include "cull/counters.hpp"
#include "cull/cull_boxes.hpp"
#include "cull/frustum.hpp"
#include "cull/occlusion.hpp"
#include "cull/options.hpp"
