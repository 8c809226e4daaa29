#include <atomic>
#include <cwchar>

#include "platform/files.hpp"
#include "platform/native.hpp"
#include "platform/paths.hpp"
#include "platform/windows/calls.hpp"

namespace platform {
namespace {

// A doomed file vanishes with its last handle, however the process ends.
bool doom(HANDLE file, bool doomed) {
  FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(doomed)};
  return SetFileInformationByHandle(file, FileDispositionInfo, &disposition, sizeof disposition) != 0;
}

}  // namespace

std::filesystem::path toNative(const std::string& path) {
  std::wstring wide(path.size(), L'\0');
  const int size = static_cast<int>(path.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, path.data(), size, wide.data(), size));
  return wide;
}

std::string fromNative(const std::filesystem::path& path) {
  const std::wstring& wide = path.native();
  std::string text(3 * wide.size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

bool namesDevice(const std::string& path) {
  return path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with(R"(\\.\)") ||
         _stricmp(path.c_str(), "NUL") == 0 || _stricmp(path.c_str(), "CON") == 0;
}

std::FILE* openNative(const std::string& path) { return _wfopen(toNative(path).c_str(), L"rbN"); }

struct OutputFile::State {
  Handle file;
  std::filesystem::path target;
  std::filesystem::path temporary;
};

OutputFile::OutputFile(const std::string& path) : state_(std::make_unique<State>()) {
  auto& [file, target, temporary] = *state_;
  if (path == "/dev/stdout" || path == "/dev/stderr") {
    HANDLE copy = nullptr;
    require(DuplicateHandle(GetCurrentProcess(),
                            GetStdHandle(path == "/dev/stdout" ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE),
                            GetCurrentProcess(), &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) != 0);
    file.reset(copy);
    return;
  }
  if (kindOf(path) == FileKind::Folder)
    throw std::system_error(std::make_error_code(std::errc::is_a_directory));
  if (namesDevice(path) || kindOf(path) == FileKind::File) {
    // For a file, this finds out before the work that it is read-only, or that a spreadsheet holds it.
    file.reset(CreateFileW(toNative(path).c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                           OPEN_EXISTING, 0, nullptr));
    require(file != nullptr);
    if (namesDevice(path)) return;
    file.reset();
  }

  target = linkTarget(path);
  static std::atomic<unsigned> serial = 0;
  while (file == nullptr) {
    temporary = target.parent_path() / ("cullscope-" + std::to_string(GetCurrentProcessId()) + '-' +
                                        std::to_string(serial++) + ".tmp");
    file.reset(CreateFileW(temporary.c_str(), GENERIC_WRITE | DELETE, 0, nullptr, CREATE_NEW,
                           FILE_ATTRIBUTE_NORMAL, nullptr));
    require(file != nullptr || GetLastError() == ERROR_FILE_EXISTS);
  }
  doom(file, true);
}

OutputFile::~OutputFile() {
  state_->file.reset();
  if (!state_->temporary.empty()) DeleteFileW(state_->temporary.c_str());
}

void OutputFile::write(std::string_view bytes) { writeAll(state_->file, bytes); }

void OutputFile::commit() {
  auto& [file, target, temporary] = *state_;
  if (temporary.empty()) return;
  require(FlushFileBuffers(file) != 0);
  doom(file, false);
  file.reset();
  // A virus scanner, or whoever reads the old file, may hold it for a moment.
  constexpr int kAttempts = 20;
  constexpr DWORD kPauseMilliseconds = 25;
  constexpr DWORD kHow = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
  for (int attempt = 1; MoveFileExW(temporary.c_str(), target.c_str(), kHow) == 0; ++attempt) {
    const DWORD error = GetLastError();
    require(attempt < kAttempts && (error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION));
    Sleep(kPauseMilliseconds);
  }
  temporary.clear();
}

}  // namespace platform
