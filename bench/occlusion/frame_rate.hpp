#pragma once

namespace bench {

/// Prints the real window's frame rate along the walk, with occlusion and without, on software OpenGL.
void printFrameRates();

}  // namespace bench
