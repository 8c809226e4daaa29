// Every tolerance in the library, with its derivation. All of them err toward keeping a box.
#pragma once

#include <limits>

#include "cull/inspect/box_math.hpp"

namespace cull::detail {

// The library is written in the terms that it shows to the app.
using namespace inspect;

/// u: the relative error of one rounded operation on doubles.
inline constexpr double kRoundoff = std::numeric_limits<double>::epsilon() / 2;

/// A computed distance from a point of a box to a unit plane is within kMargin x reach of the truth, where
/// the box's reach is |centre - camera|_1 + the sum of |half axis|_1.
///
/// The plane's offset d need not appear: if |d| > 2 reach the sign is beyond doubt, so take |d| <= 2 reach,
/// and every partial sum is at most 3 reach. In units of u x reach:
///   making a plane from camera parameters (tan, two cross products, normalising), 16 on 3 reach    48
///   moving the box to the camera and forming a corner                                               5
///   the dot product and the offset, 4 on 3 reach                                                   12
///   mixing up to three planes, 5 on 3 reach                                                        15
/// That is 80, and the next power of two covers the terms in u^2.
inline constexpr double kMargin = 128 * kRoundoff;

/// The same for the float filter, for each unit of a box's magnitude: the largest |x|_1 of its points.
///
/// As above, only |d| up to about the magnitude matters, so partial sums are at most twice it. In units of
/// the float u x magnitude: rounding the normal, the offset and the stored box, 3; the products, 1; three
/// sums for the centre and three for the radius, unfused and on twice the magnitude, 12; the radius's own
/// dot products, 2, or for an aligned box its centre and half extents, 3. That is 19, rounded up.
inline constexpr float kFloatMargin = 20 * (std::numeric_limits<float>::epsilon() / 2);

/// How many of those margins the filter allows a mix of two straddled planes.
///
/// With the planes as a . t + d in the box's coordinates, a point of the box is inside both just when
/// d + |a|_1 is not negative for any mix w first + (1 - w) second. That is convex in w and bends only where a
/// component of a cancels, so its least value is at one of those three weights, or at 0 or 1.
/// Both |d| and |a|_1 are at most the magnitude. In the same units: d, as above and halved from a sum, 19;
/// a, 5; mixing each, 3 twice; three sums on twice the magnitude, 6; a weight that is off by 2 u, on a slope
/// of at most 4, 8. That is 44, under three times 20.
inline constexpr float kMixMargins = 3;

/// Boxes of a greater reach are treated as infinite: the algorithms multiply up to six lengths.
inline constexpr double kMaxReach = 1e50;

/// Added to every margin, since relative bounds fail where products underflow.
inline constexpr double kUnderflow = std::numeric_limits<double>::min();
/// The same for floats. Under flush-to-zero, each of some 20 operations and inputs can lose the least normal.
inline constexpr float kFloatUnderflow = 64 * std::numeric_limits<float>::min();

}  // namespace cull::detail
