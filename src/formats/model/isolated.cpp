#include "formats/model/isolated.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <new>
#include <system_error>
#include <utility>

namespace formats {
namespace {

struct SharedState {
  std::atomic<float> fraction = 0;
  std::atomic<bool> finished = false;
};

// The child, the pipe from it and the memory shared with it.
struct ChildProcess {
  ChildProcess() = default;
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess() {
    if (id > 0) {
      ::kill(id, SIGKILL);
      ::waitpid(id, nullptr, 0);
    }
    for (const int end : pipe) {
      if (end >= 0) ::close(end);
    }
    if (memory != MAP_FAILED) ::munmap(memory, sizeof(SharedState));
  }

  pid_t id = -1;
  std::array<int, 2> pipe = {-1, -1};
  void* memory = MAP_FAILED;
};

void requireSuccess(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

[[noreturn]] void runAsChild(const std::function<std::string(std::atomic<float>&)>& work, SharedState& shared,
                             int pipe) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core_file = {0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core_file);
  // What a library prints must not land among the program's results.
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
  try {
    const std::string result = work(shared.fraction);
    for (std::string_view rest = result; !rest.empty();) {
      const ssize_t count = ::write(pipe, rest.data(), rest.size());
      requireSuccess(count >= 0 || errno == EINTR);
      if (count > 0) rest.remove_prefix(count);
    }
    shared.finished = true;
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

}  // namespace

std::optional<std::string> runIsolated(const std::function<std::string(std::atomic<float>&)>& work,
                                       std::string_view stage, const scene::Progress& progress) {
  ChildProcess child;
  child.memory =
      ::mmap(nullptr, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  requireSuccess(child.memory != MAP_FAILED && ::pipe2(child.pipe.data(), O_CLOEXEC) == 0);
  SharedState& shared = *new (child.memory) SharedState;
  child.id = ::fork();
  requireSuccess(child.id >= 0);
  if (child.id == 0) runAsChild(work, shared, child.pipe[1]);
  ::close(std::exchange(child.pipe[1], -1));

  constexpr int kReportMilliseconds = 50;
  std::string result;
  std::array<char, 65536> buffer{};
  while (true) {
    progress(stage, shared.fraction);
    pollfd readable = {.fd = child.pipe[0], .events = POLLIN};
    if (::poll(&readable, 1, kReportMilliseconds) <= 0) continue;
    const ssize_t count = ::read(child.pipe[0], buffer.data(), buffer.size());
    requireSuccess(count >= 0 || errno == EINTR);
    if (count == 0) break;
    if (count > 0) result.append(buffer.data(), count);
  }
  if (!shared.finished) return std::nullopt;
  return result;
}

}  // namespace formats
