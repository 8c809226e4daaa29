#include <iostream>

#include "cli/commands.hpp"
#include "platform/system.hpp"

int main(int argc, char** argv) {
  const std::vector<std::string> words = platform::startProgram(argc, argv);
  std::ios::sync_with_stdio(false);
  return cli::run(words, {std::cout, std::cerr, platform::errorsGoToTerminal()});
}
