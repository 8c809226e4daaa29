#include "formats/table/csv_rows.hpp"

#include <fmt/format.h>

#include "scene/error.hpp"

namespace formats {

int CsvRows::take() {
  if (++row_bytes_ > kMaxRowBytes) {
    throw scene::InputError(text_.source(), fmt::format("line {}", line_),
                            fmt::format("the row is longer than the limit of {} bytes", kMaxRowBytes),
                            "Check for a quote that is never closed");
  }
  return text_.get();
}

void CsvRows::readQuoted(std::string& cell) {
  for (int c = take(); c != TextStream::kEnd; c = take()) {
    if (c == '"') {
      if (text_.peek() != '"') return;
      take();
    }
    cell += static_cast<char>(c);
  }
  throw scene::InputError(text_.source(), fmt::format("line {}", line_), "a quote is never closed",
                          "Close it or, if the file is cut short, export it again");
}

// Returns whether another cell follows in this row.
bool CsvRows::readCell(std::string& cell) {
  const auto blank = [this](int c) { return c == ' ' || (c == '\t' && delimiter_ != '\t'); };
  cell.clear();
  int c = take();
  while (blank(c)) c = take();
  if (c == '"') {
    readQuoted(cell);
    c = take();
  }
  const std::size_t quoted = cell.size();
  for (; c != delimiter_ && c != '\n' && c != '\r' && c != TextStream::kEnd; c = take())
    cell += static_cast<char>(c);
  while (cell.size() > quoted && blank(cell.back())) cell.pop_back();
  if (c == '\r' && text_.peek() == '\n') take();
  return c == delimiter_;
}

bool CsvRows::next() {
  count_ = 0;
  while (count_ == 0 && text_.peek() != TextStream::kEnd) {
    line_ = text_.line();
    row_bytes_ = 0;
    bool more = true;
    for (std::size_t column = 0; more; ++column) {
      if (column == cells_.size()) cells_.emplace_back();
      more = readCell(cells_[column]);
      if (!cells_[column].empty()) count_ = column + 1;
    }
  }
  return count_ > 0;
}

}  // namespace formats
