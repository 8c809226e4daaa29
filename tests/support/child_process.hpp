// Other programs, for the tests and benchmarks that drive the real window.
#pragma once

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace support {

/// Polls until `done()`, and returns whether that came in time. The limit only keeps a fault from hanging.
template <class Condition>
bool waitUntil(Condition done, std::chrono::seconds limit = std::chrono::seconds(90)) {
  const auto deadline = std::chrono::steady_clock::now() + limit;
  while (!done()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

/// A program that runs until it is waited for, and at most as long as this object or this process.
class Child {
 public:
  /// `folder` is where it runs. `log`, if given, takes its stdout and stderr.
  explicit Child(std::vector<std::string> words, const std::string& folder = ".",
                 const std::string& log = "") {
    std::vector<char*> argv;
    argv.reserve(words.size() + 1);
    for (std::string& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);
    pid_ = fork();
    if (pid_ < 0) throw std::runtime_error("cannot start " + words.front());
    if (pid_ > 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (const int file = log.empty() ? -1 : open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
        file >= 0) {
      dup2(file, STDOUT_FILENO);
      dup2(file, STDERR_FILENO);
    }
    if (chdir(folder.c_str()) == 0) execvp(argv.front(), argv.data());
    _exit(127);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (!running()) return;
    kill(pid_, SIGTERM);
    waitpid(pid_, nullptr, 0);
  }

  [[nodiscard]] bool running() {
    if (pid_ > 0 && waitpid(pid_, &status_, WNOHANG) != 0) pid_ = 0;
    return pid_ > 0;
  }

  /// Its exit status, or -1 if it crashes or hangs.
  int wait() {
    const bool ended = waitUntil([&] { return !running(); });
    return ended && WIFEXITED(status_) ? WEXITSTATUS(status_) : -1;
  }

 private:
  pid_t pid_ = 0;
  int status_ = 0;
};

/// An X server of our own, on a free display number. DISPLAY names it for as long as it lives.
class VirtualDisplay {
 public:
  explicit VirtualDisplay(const std::string& size = "1280x720")
      : pipe_(openPipe()),
        server_({"Xvfb", "-displayfd", std::to_string(pipe_[1]), "-screen", "0", size + "x24", "-nolisten",
                 "tcp", "-noreset"}) {
    close(pipe_[1]);
    std::string number;
    for (char digit = 0; read(pipe_[0], &digit, 1) == 1 && digit != '\n';) number += digit;
    close(pipe_[0]);
    if (number.empty()) throw std::runtime_error("Xvfb did not start; install the package xvfb");
    setenv("DISPLAY", (":" + number).c_str(), 1);
    unsetenv("WAYLAND_DISPLAY");
  }
  VirtualDisplay(const VirtualDisplay&) = delete;
  VirtualDisplay& operator=(const VirtualDisplay&) = delete;
  ~VirtualDisplay() { unsetenv("DISPLAY"); }

 private:
  static std::array<int, 2> openPipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
    return ends;
  }

  std::array<int, 2> pipe_;
  Child server_;
};

}  // namespace support
