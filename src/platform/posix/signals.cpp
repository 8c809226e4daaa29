#include "platform/posix/signals.hpp"

#include <unistd.h>

#include <array>
#include <csignal>
#include <mutex>
#include <utility>

#include "platform/system.hpp"

namespace platform {
namespace {

// A handler can take no lock, so the files that are being written have a fixed number of slots.
std::array<std::atomic<const char*>, 16> unfinished_files;
std::atomic<bool> catching_stop = false;
std::atomic<bool> stop_requested = false;
std::atomic<bool> ending = false;

void onSignal(int number) {
  if ((number == SIGINT || number == SIGTERM) && catching_stop && !stop_requested.exchange(true)) return;
  ending = true;
  for (const std::atomic<const char*>& slot : unfinished_files) {
    if (const char* path = slot) ::unlink(path);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void handle(int number, bool even_if_ignored) {
  struct sigaction action {};
  ::sigaction(number, nullptr, &action);
  if (action.sa_handler == SIG_IGN && !even_if_ignored) return;
  action.sa_handler = onSignal;
  action.sa_flags = SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

}  // namespace

RemovedOnSignal::RemovedOnSignal(std::string path) : path_(std::move(path)) {
  static std::once_flag handlers;
  std::call_once(handlers, [] {
    // What nohup or a shell has had ignored stays so.
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) handle(number, false);
    // A write past the limit on a file's size then fails like any other, with a message.
    std::signal(SIGXFSZ, SIG_IGN);
  });
  for (std::atomic<const char*>& slot : unfinished_files) {
    if (const char* unused = nullptr; slot.compare_exchange_strong(unused, path_.c_str())) {
      slot_ = &slot;
      break;
    }
  }
}

RemovedOnSignal::~RemovedOnSignal() {
  if (slot_ != nullptr) *slot_ = nullptr;
  // A handler on another thread may still be reading the path.
  while (ending) ::pause();
}

void forgetParentsFiles() {
  for (std::atomic<const char*>& slot : unfinished_files) slot = nullptr;
}

void catchStopRequests() {
  catching_stop = true;
  for (const int number : {SIGINT, SIGTERM}) handle(number, true);
}

bool stopRequested() { return stop_requested; }

}  // namespace platform
