#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "formats/text/text_stream.hpp"

namespace formats {

/// Splits text into rows of cells, by RFC 4180 with any delimiter and any line ending. Spaces around a cell
/// are dropped, unless they are inside its quotes.
class CsvRows {
 public:
  static constexpr std::size_t kMaxRowBytes = std::size_t{1} << 20;

  CsvRows(TextStream& text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// Moves to the next row that is not empty; false at the end. Throws InputError for a quote that never
  /// closes and for a row past the limit.
  bool next();
  /// Up to the last that is not empty.
  [[nodiscard]] std::span<const std::string> cells() const { return {cells_.data(), count_}; }
  /// Where the row begins.
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  int take();
  void readQuoted(std::string& cell);
  bool readCell(std::string& cell);

  TextStream& text_;
  char delimiter_;
  std::vector<std::string> cells_;
  std::size_t count_ = 0;
  std::size_t line_ = 0;
  std::size_t row_bytes_ = 0;
};

}  // namespace formats
