#include "platform/system.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <sstream>

#include "platform/paths.hpp"

namespace platform {

std::vector<std::string> startProgram(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

bool errorsGoToTerminal() { return ::isatty(STDERR_FILENO) != 0; }

std::string homeFolder() {
  const char* home = std::getenv("HOME");
  return home != nullptr ? home : "";
}

std::string settingsFolder() {
  const char* config = std::getenv("XDG_CONFIG_HOME");
  if (config != nullptr && config[0] == '/') return joinPath(config, "cullscope");
  return homeFolder().empty() ? "" : joinPath(homeFolder(), ".config/cullscope");
}

std::vector<std::string> rootFolders() { return {"/"}; }

std::vector<std::string> fontFolders() {
#ifdef __APPLE__
  return {"/System/Library/Fonts", "/Library/Fonts", homeFolder() + "/Library/Fonts"};
#else
  const auto xdg = [](const char* name, const std::string& otherwise) {
    const char* value = std::getenv(name);
    return value != nullptr && value[0] != '\0' ? value : otherwise;
  };
  std::istringstream data_folders(xdg("XDG_DATA_HOME", homeFolder() + "/.local/share") + ':' +
                                  xdg("XDG_DATA_DIRS", "/usr/local/share:/usr/share"));
  std::vector<std::string> folders = {homeFolder() + "/.fonts"};
  for (std::string folder; std::getline(data_folders, folder, ':');) folders.push_back(folder + "/fonts");
  return folders;
#endif
}

// Linux grants memory that it does not have and then kills the process, so a failed allocation is not the
// only warning needed.
double availableBytes() {
  double available = std::numeric_limits<double>::infinity();
  std::ifstream info("/proc/meminfo");
  for (std::string line; std::getline(info, line);) {
    std::istringstream words(line);
    std::string key;
    double kilobytes = 0;
    if (words >> key >> kilobytes && key == "MemAvailable:") available = kilobytes * 1024;
  }
  double group_limit = 0;
  if (std::ifstream("/sys/fs/cgroup/memory.max") >> group_limit) available = std::min(available, group_limit);
  return available;
}

}  // namespace platform
