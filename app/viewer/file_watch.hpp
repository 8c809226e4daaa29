#pragma once

#include <memory>
#include <optional>
#include <string>

#include "platform/files.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/job.hpp"
#include "world/open_scene.hpp"

namespace viewer {

struct Document;

/// Reads the open scene's file again when it changes, or its kept list does, so that an engine that rewrites
/// its frame is seen live. What cannot be read leaves the last good frame as it is.
class FileWatch {
 public:
  /// Read and audited together, so that no frame is shown with another's verdicts.
  struct Frame {
    std::shared_ptr<world::World> world;
    std::optional<EngineList> list;
  };

  /// The file is taken to be as the scene has it.
  FileWatch(const scene::Scene& scene, Messages& messages);

  /// Once a frame. `open` is the document that this belongs to.
  std::optional<Frame> advance(double seconds, const Document& open, unsigned threads);
  /// Whether a change is being read, or waits for its writer to finish.
  [[nodiscard]] bool busy() const { return job_.busy() || waiting_; }

  /// Gives `fresh`, which is made of `frame`, the user's place in `old`: the cameras and the selection.
  static void handOver(Frame frame, const Document& old, Document& fresh);

 private:
  struct Stamps {
    std::optional<platform::FileStamp> scene;
    std::optional<platform::FileStamp> list;
    friend bool operator==(const Stamps&, const Stamps&) = default;
  };

  std::optional<Frame> takeFrame(bool whole_if_read);
  void start(const Document& open, unsigned threads);
  void complain(std::string text);

  Messages& messages_;
  std::string list_path_;
  Stamps seen_;
  Stamps read_;               ///< As they were when the last reading began.
  double quiet_seconds_ = 0;  ///< Since `seen_` changed.
  bool waiting_ = false;
  std::string failure_;    ///< Of the last reading, until it has been told.
  std::string complaint_;  ///< The message that stands.
  Job<Frame> job_;
};

}  // namespace viewer
