#include "platform/system.hpp"

#include "platform/native.hpp"
#include "platform/paths.hpp"
#include "platform/windows/calls.hpp"
// These need windows.h first.
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>

#include <atomic>
#include <cstdlib>
#include <limits>

namespace platform {
namespace {

std::atomic<bool> stop_requested = false;
UINT consoles_own_code_page = 0;

std::string environmentText(const wchar_t* name) {
  const wchar_t* value = _wgetenv(name);
  return value != nullptr ? fromNative(value) : "";
}

BOOL WINAPI onConsoleEvent(DWORD event) {
  return (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) && !stop_requested.exchange(true);
}

}  // namespace

// main()'s own arguments are in the local code page, which loses most of the world's letters.
std::vector<std::string> startProgram(int /*argc*/, char** /*argv*/) {
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(fromNative(wide[i]));
  LocalFree(wide);
  serveIsolatedJob(words);

  // Results are the same bytes on every system.
  _setmode(_fileno(stdout), _O_BINARY);
  consoles_own_code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8) != 0) std::atexit([] { SetConsoleOutputCP(consoles_own_code_page); });
  return words;
}

bool errorsGoToTerminal() {
  DWORD mode = 0;
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  return GetConsoleMode(errors, &mode) != 0 &&
         SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::string homeFolder() { return environmentText(L"USERPROFILE"); }

std::string settingsFolder() {
  const std::string roaming = environmentText(L"APPDATA");
  return roaming.empty() ? "" : joinPath(roaming, "cullscope");
}

std::vector<std::string> rootFolders() {
  std::vector<std::string> drives;
  const DWORD present = GetLogicalDrives();
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    if ((present >> (letter - 'A') & 1) != 0) drives.push_back({letter, ':', '\\'});
  }
  return drives;
}

std::vector<std::string> fontFolders() {
  return {environmentText(L"WINDIR") + R"(\Fonts)",
          environmentText(L"LOCALAPPDATA") + R"(\Microsoft\Windows\Fonts)"};
}

double availableBytes() {
  MEMORYSTATUSEX status{.dwLength = sizeof status};
  if (GlobalMemoryStatusEx(&status) == 0) return std::numeric_limits<double>::infinity();
  return static_cast<double>(status.ullAvailPageFile);
}

void catchStopRequests() { SetConsoleCtrlHandler(onConsoleEvent, TRUE); }

bool stopRequested() { return stop_requested; }

}  // namespace platform
