#pragma once

#include <ostream>
#include <string>
#include <vector>

namespace cli {

struct Console {
  std::ostream& out;
  std::ostream& err;
  bool shows_progress = false;  ///< On `err`, when that is a terminal.
};

/// Runs the program on the words after its name, and returns its exit status.
int run(const std::vector<std::string>& words, const Console& console);

}  // namespace cli
