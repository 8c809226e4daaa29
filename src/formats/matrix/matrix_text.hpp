#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/camera.hpp"

namespace formats {

/// Sixteen numbers, column by column, as pasted from a debugger or a log. `source` names the text in
/// messages. Throws InputError.
glm::dmat4 parseMatrix(std::string_view text, const std::string& source);

/// What looks wrong about a matrix, a sentence each with its remedy: transposed, another depth convention,
/// or a far plane lost to float rounding. Empty for a sound one.
std::vector<std::string> diagnoseMatrix(const scene::ClipMatrix& matrix);

}  // namespace formats
