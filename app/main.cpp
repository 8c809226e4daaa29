#include <unistd.h>

#include <iostream>

#include "cli/commands.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  return cli::run({argv + (argc > 0 ? 1 : 0), argv + argc},
                  {std::cout, std::cerr, isatty(STDERR_FILENO) != 0});
}
