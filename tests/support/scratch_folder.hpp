// A place for a test's files, on any system. Paths are UTF-8.
#pragma once

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <string_view>

namespace support {

inline std::filesystem::path nativePath(const std::string& path) {
  return std::u8string(path.begin(), path.end());
}

/// A new folder, removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder() {
    const std::u8string parent = (std::filesystem::temp_directory_path() / "cullscope-test-").u8string();
    do {
      folder_ = std::string(parent.begin(), parent.end()) + std::to_string(std::random_device()());
    } while (!std::filesystem::create_directory(nativePath(folder_)));
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(nativePath(folder_), ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + '/' + name; }
  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const {
    std::filesystem::remove(nativePath(path(name)));
    std::ofstream(nativePath(path(name)), std::ios::binary) << bytes;
    return path(name);
  }
  [[nodiscard]] auto fileCount() const {
    return std::distance(std::filesystem::directory_iterator(nativePath(folder_)), {});
  }

 private:
  std::string folder_;
};

inline std::string bytesOf(const std::string& path) {
  std::string bytes(std::filesystem::file_size(nativePath(path)), '\0');
  std::ifstream(nativePath(path), std::ios::binary)
      .read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  return bytes;
}

}  // namespace support
