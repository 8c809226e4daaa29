// Pictures of the occlusion buffer, as rectangles of one colour.
#pragma once

#include <vector>

#include "viewer/palette.hpp"
#include "world/culler.hpp"

namespace viewer {

struct Patch {
  cull::inspect::PixelRect rect;
  Rgb color;
};

/// Each occluder in its colour. Empty pixels have no patch.
std::vector<Patch> bufferPicture(const world::Culler& culler);

/// The pixels of `rect`: occluders that are in front of a footprint in their colours and others dim, and the
/// footprint's open pixels in kGapColor.
std::vector<Patch> footprintPicture(const world::Culler& culler, const cull::inspect::PixelRect& rect,
                                    const cull::inspect::Footprint& footprint);

}  // namespace viewer
