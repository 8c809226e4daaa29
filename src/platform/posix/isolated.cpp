#include "platform/isolated.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <new>
#include <utility>

#include "platform/posix/calls.hpp"
#include "platform/posix/signals.hpp"

namespace platform {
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

[[noreturn]] void runAsChild(IsolatedJob::Work work, const std::string& input, SharedState& shared,
                             int pipe) {
  forgetParentsFiles();
#ifdef __linux__
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  const rlimit no_core_file = {0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core_file);
  // What a library prints must not land among the program's results.
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
  try {
    writeAll(pipe, work(input, shared.fraction));
    shared.finished = true;
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

}  // namespace

std::optional<std::string> IsolatedJob::run(const std::string& input,
                                            const std::function<void(float)>& progress) const {
  ChildProcess child;
  child.memory =
      ::mmap(nullptr, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  require(child.memory != MAP_FAILED);
  SharedState& shared = *new (child.memory) SharedState;
  {
    // Another job's child must not get this pipe's writing end, and keep it open.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    require(::pipe(child.pipe.data()) == 0);
    child.id = ::fork();
    require(child.id >= 0);
    if (child.id == 0) runAsChild(work_, input, shared, child.pipe[1]);
    ::close(std::exchange(child.pipe[1], -1));
  }

  constexpr int kReportMilliseconds = 50;
  std::string result;
  std::array<char, 65536> buffer{};
  while (true) {
    progress(shared.fraction);
    pollfd readable = {.fd = child.pipe[0], .events = POLLIN};
    if (::poll(&readable, 1, kReportMilliseconds) <= 0) continue;
    const ssize_t count = ::read(child.pipe[0], buffer.data(), buffer.size());
    require(count >= 0 || errno == EINTR);
    if (count == 0) break;
    if (count > 0) result.append(buffer.data(), count);
  }
  if (!shared.finished) return std::nullopt;
  return result;
}

}  // namespace platform
