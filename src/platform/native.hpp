// What the folder of each operating system supplies to the layer's portable files. Private to the layer.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace platform {

std::filesystem::path toNative(const std::string& path);
std::string fromNative(const std::filesystem::path& path);

/// Sets errno, and returns null, if it fails.
std::FILE* openNative(const std::string& path);

/// The file that writeAtomically fills. If it dies before commit(), its temporary is removed. Every member
/// throws std::system_error.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  /// Waits for the disk, and gives the file its name.
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Where the symbolic links lead, so that a file is replaced and the links to it stay.
std::filesystem::path linkTarget(const std::string& path);

}  // namespace platform
