#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace formats {

/// What a table's header says.
struct CsvHeader {
  enum class Form : std::uint8_t { MinMax, CenterHalf, CenterSize };

  char delimiter = ',';
  std::size_t line = 0;
  std::vector<std::string> titles;
  Form form = Form::MinMax;
  /// The columns of the form's two vectors.
  std::array<std::size_t, 6> numbers{};
  std::optional<std::size_t> name;
};

/// Finds the header and the delimiter in `head`, the start of the file `source`. Throws InputError.
CsvHeader findCsvHeader(std::string_view head, const std::string& source);

}  // namespace formats
