#pragma once

#include <cstddef>
#include <ostream>
#include <string>

#include "scene/progress.hpp"

namespace formats {

/// Writes what `append(line, id)` makes of each of `count` boxes.
template <class Append>
void writeLines(std::ostream& out, std::size_t count, const scene::Progress& progress, Append append) {
  constexpr std::size_t kBoxesPerReport = 4096;
  std::string line;
  for (std::size_t id = 0; id < count; ++id) {
    if (id % kBoxesPerReport == 0) progress("Writing", static_cast<double>(id) / count);
    line.clear();
    append(line, id);
    out << line;
  }
  progress("Writing", 1);
}

}  // namespace formats
