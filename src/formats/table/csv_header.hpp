#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/box_words.hpp"

namespace formats {

/// What a table's header says.
struct CsvHeader {
  struct Number {
    std::size_t column;
    BoxRole role;
    int axis;
  };

  char delimiter = ',';
  std::size_t line = 0;
  std::vector<std::string> titles;
  std::vector<BoxRole> roles;   ///< As rolesToUse() gives them.
  std::vector<Number> numbers;  ///< Of those roles.
  std::optional<std::size_t> name, solid, kept;
  std::optional<scene::Unit> unit;  ///< If the titles end in one, as in "min x (cm)".
};

/// Finds the header and the delimiter in `head`, the start of the file `source`. Throws InputError.
CsvHeader findCsvHeader(std::string_view head, const std::string& source);

}  // namespace formats
