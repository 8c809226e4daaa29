// The two commands that draw.
#pragma once

#include "cli/opening.hpp"

namespace cli {

void openViewer(const Arguments& arguments, Opened opened, const Console& console);
void renderPicture(const Arguments& arguments, Opened opened, const Console& console);

}  // namespace cli
