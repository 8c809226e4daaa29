#pragma once

#include <optional>
#include <string_view>

namespace formats {

/// A cell's number, read both ways. "1.234" has both readings, "1.5" only the first, and "1.234,5" only the
/// second; which holds is a matter of the whole file.
struct CellNumber {
  std::optional<double> with_point;  ///< If "." is the decimal mark.
  std::optional<double> with_comma;  ///< If "," is.
};

/// Knows thousands separators, the typographic minus, and brackets for a negative number.
CellNumber readCellNumber(std::string_view cell);

}  // namespace formats
