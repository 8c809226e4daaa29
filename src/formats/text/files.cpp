#include "formats/text/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include "formats/text/text_stream.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

[[noreturn]] void cannotWrite(const std::string& path, int error) {
  const char* remedy = "Choose another path";
  switch (error) {
    case ENOENT:
    case ENOTDIR: remedy = "Create its folder, or choose another path"; break;
    case EISDIR: remedy = "Name a file, not a folder"; break;
    case EACCES:
    case EPERM:
    case EROFS: remedy = "Check the permissions of the file and its folder, or choose another path"; break;
    case ENOSPC:
    case EDQUOT:
    case EFBIG: remedy = "Free some space, or choose another disk"; break;
    default: break;
  }
  throw scene::InputError(path, "", "cannot be written (" + std::generic_category().message(error) + ")",
                          remedy);
}

// Owns a file descriptor. Unlike std::filebuf, it can sync, and it says why a write failed.
class DescriptorBuffer : public std::streambuf {
 public:
  DescriptorBuffer(int descriptor, std::string path) : descriptor_(descriptor), path_(std::move(path)) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }
  DescriptorBuffer(const DescriptorBuffer&) = delete;
  DescriptorBuffer& operator=(const DescriptorBuffer&) = delete;
  ~DescriptorBuffer() override {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  void writeAndClose(const std::function<void(std::ostream&)>& write) {
    std::ostream out(this);
    out.exceptions(std::ios::badbit | std::ios::failbit);
    write(out);
    drain();
    // Pipes and terminals have nothing to sync, and say so with EINVAL.
    if (::fsync(descriptor_) != 0 && errno != EINVAL) cannotWrite(path_, errno);
    if (::close(std::exchange(descriptor_, -1)) != 0) cannotWrite(path_, errno);
  }

 protected:
  int_type overflow(int_type c) override {
    drain();
    return c == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(c));
  }

 private:
  void drain() {
    for (const char* at = pbase(); at < pptr();) {
      const ssize_t count = ::write(descriptor_, at, pptr() - at);
      if (count < 0 && errno != EINTR) cannotWrite(path_, errno);
      if (count > 0) at += count;
    }
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }

  static constexpr std::size_t kBufferBytes = std::size_t{1} << 16;
  int descriptor_;
  std::string path_;
  std::vector<char> buffer_ = std::vector<char>(kBufferBytes);
};

// Where the symbolic links lead, so that the file is replaced and the links stay.
std::filesystem::path linkTarget(const std::string& path) {
  constexpr int kMaxLinks = 40;
  std::filesystem::path target = path;
  std::error_code error;
  for (int links = 0; std::filesystem::is_symlink(target, error); ++links) {
    if (links == kMaxLinks) cannotWrite(path, ELOOP);
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
  }
  return target;
}

// The shell may have pointed /dev/stdout at a regular file. Replacing that would lose what else goes there.
std::optional<int> standardStreamOf(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat opened {};
    if (::fstat(stream, &opened) == 0 && opened.st_dev == file.st_dev && opened.st_ino == file.st_ino) {
      return stream;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string readTextFile(const std::string& path, std::size_t max_bytes) {
  TextStream stream = TextStream::ofFile(path);
  std::string text;
  for (int c = stream.get(); c != TextStream::kEnd; c = stream.get()) {
    if (text.size() == max_bytes) {
      throw scene::InputError(path, "",
                              fmt::format("the text is longer than the limit of {} bytes", max_bytes),
                              "Check that this is the right file");
    }
    text += static_cast<char>(c);
  }
  return text;
}

void writeFile(const std::string& path, const std::function<void(std::ostream&)>& write) {
  if (path.empty()) throw scene::InputError("output", "", "the path is empty", "Name a file");
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) cannotWrite(path, errno);
  if (exists) {
    const std::optional<int> stream = standardStreamOf(old);
    if (stream || !S_ISREG(old.st_mode)) {
      const int descriptor = stream ? ::dup(*stream) : ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
      if (descriptor < 0) cannotWrite(path, errno);
      DescriptorBuffer(descriptor, path).writeAndClose(write);
      return;
    }
    if (::access(path.c_str(), W_OK) != 0) cannotWrite(path, errno);
  }

  const std::filesystem::path target = linkTarget(path);
  std::filesystem::path temporary;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    temporary = target.parent_path() / fmt::format("cullscope-{}-{}.tmp", ::getpid(), attempt);
    descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) cannotWrite(path, errno);
  }
  try {
    // Some file systems have no permissions to copy, and that is no reason to fail.
    if (exists) ::fchmod(descriptor, old.st_mode & 0777);
    DescriptorBuffer(descriptor, path).writeAndClose(write);
    if (::rename(temporary.c_str(), target.c_str()) != 0) cannotWrite(path, errno);
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
}

}  // namespace formats
