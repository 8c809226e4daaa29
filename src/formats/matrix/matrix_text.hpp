#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scene/camera.hpp"

namespace formats {

enum class MatrixOrder : std::uint8_t { Auto, Columns, Rows };
inline constexpr std::array<std::string_view, 3> kMatrixOrderNames = {"auto", "columns", "rows"};

struct PastedCamera {
  scene::ClipMatrix matrix;
  /// How the text was read, where that was a choice. A sentence each.
  std::vector<std::string> notes;
};

/// Sixteen numbers, as pasted from a debugger or a log. `source` names the text in messages. Throws
/// InputError.
PastedCamera parseMatrix(std::string_view text, const std::string& source, cull::Depth depth,
                         MatrixOrder order = MatrixOrder::Auto);

/// Six planes a, b, c, d, in any order and of any sign and scale, pasted likewise. Throws InputError.
PastedCamera parsePlanes(std::string_view text, const std::string& source);

/// Whichever of the two the text holds.
PastedCamera parseMatrixOrPlanes(std::string_view text, const std::string& source, cull::Depth depth);

/// How many marks of a usual camera a matrix bears: depth and w grow the same way, and w is 1 or a distance.
int cameraMarks(const glm::dmat4& matrix);

/// What looks wrong about a matrix, a sentence each with its remedy: transposed, another depth convention,
/// or a far plane lost to float rounding. Empty for a sound one.
std::vector<std::string> diagnoseMatrix(const scene::ClipMatrix& matrix);

}  // namespace formats
