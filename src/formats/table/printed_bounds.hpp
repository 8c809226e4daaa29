// Bounds as engines print them to a log, a box to a line: "Crate Center: (2, 1, 8), Extents: (0.5, 1, 0.5)".
#pragma once

#include <string_view>

#include "formats/builder/read_options.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/scene.hpp"

namespace formats {

/// Whether some line of `head`, the start of a file, is such a box.
bool holdsPrintedBounds(std::string_view head);

/// Throws InputError.
scene::Scene readPrintedBounds(TextStream& text, const ReadOptions& options);

}  // namespace formats
