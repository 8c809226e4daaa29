#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <optional>
#include <utility>

#include "platform/native.hpp"
#include "platform/paths.hpp"
#include "platform/posix/calls.hpp"
#include "platform/posix/signals.hpp"

namespace platform {
namespace {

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

std::filesystem::path toNative(const std::string& path) { return path; }
std::string fromNative(const std::filesystem::path& path) { return path.string(); }
bool namesDevice(const std::string& path) { return path.starts_with("/dev/"); }
std::FILE* openNative(const std::string& path) { return std::fopen(path.c_str(), "rbe"); }

struct OutputFile::State {
  int descriptor = -1;
  std::filesystem::path target;
  std::optional<RemovedOnSignal> temporary;
};

OutputFile::OutputFile(const std::string& path) : state_(std::make_unique<State>()) {
  auto& [descriptor, target, temporary] = *state_;
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  require(exists || errno == ENOENT);
  if (exists) {
    const std::optional<int> stream = standardStreamOf(old);
    if (stream || !S_ISREG(old.st_mode)) {
      descriptor = stream ? ::dup(*stream) : ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
      require(descriptor >= 0);
      return;
    }
    require(::access(path.c_str(), W_OK) == 0);
  }

  target = linkTarget(path);
  static std::atomic<unsigned> serial = 0;
  while (descriptor < 0) {
    temporary.emplace(target.parent_path() /
                      ("cullscope-" + std::to_string(::getpid()) + '-' + std::to_string(serial++) + ".tmp"));
    descriptor = ::open(temporary->path(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    require(descriptor >= 0 || errno == EEXIST);
  }
  // Some file systems have no permissions to copy, and that is no reason to fail.
  if (exists) ::fchmod(descriptor, old.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (state_->descriptor >= 0) ::close(state_->descriptor);
  if (state_->temporary) ::unlink(state_->temporary->path());
}

void OutputFile::write(std::string_view bytes) { writeAll(state_->descriptor, bytes); }

void OutputFile::commit() {
  auto& [descriptor, target, temporary] = *state_;
  // Pipes and terminals have nothing to sync, and say so.
  require(::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP);
  require(::close(std::exchange(descriptor, -1)) == 0);
  if (temporary) require(::rename(temporary->path(), target.c_str()) == 0);
  temporary.reset();
}

}  // namespace platform
