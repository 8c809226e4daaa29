#include "platform/files.hpp"

#include <cerrno>
#include <ostream>
#include <system_error>

#include "platform/native.hpp"

namespace platform {
namespace {

namespace fs = std::filesystem;

// Unlike std::filebuf, this says why a write failed.
class OutputBuffer : public std::streambuf {
 public:
  explicit OutputBuffer(OutputFile& file) : file_(file) { rewind(); }

  void drain() {
    file_.write({pbase(), static_cast<std::size_t>(pptr() - pbase())});
    rewind();
  }

 protected:
  int_type overflow(int_type c) override {
    drain();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

 private:
  void rewind() { setp(buffer_.data(), buffer_.data() + buffer_.size()); }

  static constexpr std::size_t kBufferBytes = std::size_t{1} << 16;
  OutputFile& file_;
  std::vector<char> buffer_ = std::vector<char>(kBufferBytes);
};

FileKind kindOfStatus(const fs::file_status& status) {
  if (!fs::exists(status)) return FileKind::Missing;
  if (fs::is_directory(status)) return FileKind::Folder;
  return fs::is_regular_file(status) ? FileKind::File : FileKind::Other;
}

}  // namespace

FileKind kindOf(const std::string& path) {
  std::error_code ignored;
  return kindOfStatus(fs::status(toNative(path), ignored));
}

std::optional<std::uint64_t> fileSize(const std::string& path) {
  std::error_code error;
  const std::uint64_t size = fs::file_size(toNative(path), error);
  return error ? std::nullopt : std::optional(size);
}

std::optional<FileStamp> stampOf(const std::string& path) {
  std::error_code error;
  const fs::file_time_type time = fs::last_write_time(toNative(path), error);
  const std::optional<std::uint64_t> bytes = fileSize(path);
  if (error || !bytes) return std::nullopt;
  return FileStamp{static_cast<std::int64_t>(time.time_since_epoch().count()), *bytes};
}

InputFile openToRead(const std::string& path) {
  if (kindOf(path) == FileKind::Folder) throw std::system_error(EISDIR, std::generic_category());
  InputFile file(openNative(path));
  if (!file) throw std::system_error(errno, std::generic_category());
  return file;
}

void writeAtomically(const std::string& path, const std::function<void(std::ostream&)>& write) {
  OutputFile file(path);
  OutputBuffer buffer(file);
  std::ostream out(&buffer);
  out.exceptions(std::ios::badbit | std::ios::failbit);
  write(out);
  buffer.drain();
  file.commit();
}

fs::path linkTarget(const std::string& path) {
  constexpr int kMaxLinks = 40;
  fs::path target = toNative(path);
  std::error_code error;
  for (int links = 0; fs::is_symlink(target, error); ++links) {
    if (links == kMaxLinks) throw std::system_error(ELOOP, std::generic_category());
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

bool renameFile(const std::string& from, const std::string& to) {
  std::error_code error;
  fs::rename(toNative(from), toNative(to), error);
  return !error;
}

bool makeFolders(const std::string& path) {
  std::error_code ignored;
  fs::create_directories(toNative(path), ignored);
  return kindOf(path) == FileKind::Folder;
}

std::vector<FolderEntry> listFolder(const std::string& path, std::size_t most) {
  std::vector<FolderEntry> entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(toNative(path))) {
    if (entries.size() == most) break;
    std::error_code error;
    const FileKind kind = kindOfStatus(entry.status(error));
    const std::uint64_t bytes = kind == FileKind::File ? entry.file_size(error) : 0;
    entries.push_back({fromNative(entry.path().filename()), kind, error ? 0 : bytes});
  }
  return entries;
}

}  // namespace platform
