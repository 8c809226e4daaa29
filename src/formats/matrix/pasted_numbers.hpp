#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace formats {

/// What a paste should hold: `count` numbers, in fours.
struct PasteShape {
  std::size_t count = 0;
  const char* subject = "";  ///< Such as "a matrix has".
  const char* remedy = "";
};

/// The numbers amid whatever a debugger or a log prints. `source` names the text in messages. Throws
/// InputError.
std::vector<double> pastedNumbers(std::string_view text, const PasteShape& shape, const std::string& source);

}  // namespace formats
