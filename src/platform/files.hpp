// Files, by their UTF-8 paths. What throws, throws std::system_error, whose code compares with std::errc.
#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace platform {

enum class FileKind : std::uint8_t { Missing, File, Folder, Other };

/// Of what the path leads to, through any links.
FileKind kindOf(const std::string& path);

/// Nothing for a pipe, a folder or a missing file.
std::optional<std::uint64_t> fileSize(const std::string& path);

/// Differs when a file has been written since.
struct FileStamp {
  std::int64_t time = 0;
  std::uint64_t bytes = 0;
  friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// Nothing for a pipe, a folder or a missing file.
std::optional<FileStamp> stampOf(const std::string& path);

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using InputFile = std::unique_ptr<std::FILE, CloseFile>;

/// A file or a pipe, as bytes. Throws.
InputFile openToRead(const std::string& path);

/// Calls `write`, then renames what it wrote to `path`: the file is either whole or as it was before, and
/// neither an exception nor Ctrl+C leaves a temporary. A symbolic link is followed. A pipe, a device or
/// /dev/stdout is written directly. Throws.
void writeAtomically(const std::string& path, const std::function<void(std::ostream&)>& write);

/// Replaces what is at `to`. Returns whether it succeeded.
bool renameFile(const std::string& from, const std::string& to);

/// Makes the folder and those above it. Returns whether it is there now.
bool makeFolders(const std::string& path);

struct FolderEntry {
  std::string name;
  FileKind kind = FileKind::File;
  std::uint64_t bytes = 0;
};

/// Up to `most` entries, in no order. Throws.
std::vector<FolderEntry> listFolder(const std::string& path, std::size_t most);

}  // namespace platform
