#pragma once

#include <algorithm>
#include <ostream>
#include <string>
#include <vector>

namespace wording {

using TableRows = std::vector<std::vector<std::string>>;

/// Prints rows in columns. `alignment` has '<' or '>' for each.
inline void printTable(std::ostream& out, std::string_view alignment, const TableRows& rows) {
  const auto widthOf = [](const std::string& cell) {
    return static_cast<std::size_t>(
        std::ranges::count_if(cell, [](char byte) { return (byte & 0xC0) != 0x80; }));
  };
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], widthOf(row[i]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - widthOf(row[i]), ' ');
      line += "  ";
      line += alignment[i] == '<' ? row[i] + padding : padding + row[i];
    }
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace wording
