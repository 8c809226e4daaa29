#pragma once

#include <functional>
#include <string>

#include "viewer/job.hpp"
#include "viewer/parts.hpp"

namespace viewer {

/// Writes a scene to a file, beside the frames. The boxes must hold still while it is busy.
class Exporter {
 public:
  explicit Exporter(Messages& messages) : messages_(messages) {}

  /// Asks before it replaces a file. The culling camera goes first, so that the file reads back to the
  /// verdicts on the screen.
  void write(const LiveWorld& live, const Cameras& cameras, const std::string& path);

  /// Once a frame: reports an export that has ended.
  void poll();
  void wait() const { job_.wait(); }
  [[nodiscard]] bool busy() const { return job_.busy(); }

 private:
  Messages& messages_;
  std::string writing_;  // The message that stands until the export ends.
  std::function<void()> mark_saved_;
  Job<std::string> job_;
};

}  // namespace viewer
