#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "scene/tour.hpp"
#include "viewer/parts.hpp"
#include "world/culler.hpp"

namespace viewer {

struct FrameStats {
  double time = 0;
  cull::Algorithm algorithm = cull::Algorithm::Exact;
  std::size_t false_positives = 0;
  std::size_t missed = 0;
  double cull_microseconds = 0;
  double draw_milliseconds = 0;
  cull::Counters counters;  ///< The frustum's, in which occluded boxes are kept.
  std::size_t occluded = 0;
};

/// Records the culling camera frame by frame, plays it back, and keeps each frame's statistics.
class Flight {
 public:
  enum class Mode : std::uint8_t { Idle, Recording, Replaying };
  /// The frames that the rolling graph shows.
  static constexpr std::size_t kRecentFrames = 240;
  /// An hour at 60 frames a second; a recording stops by itself there.
  static constexpr std::size_t kMostFrames = 216'000;

  explicit Flight(Messages& messages) : messages_(messages) {}

  /// This and load() ask before they discard a recording that is not saved.
  void toggleRecording();
  /// Plays the tour that was last recorded or loaded.
  void toggleReplay();
  void stop() { mode_ = Mode::Idle; }
  void stopReplay();
  void save(const std::string& path);
  /// Reads a tour, and replays it.
  void load(const std::string& path);
  /// A row for each of frames() or, if there are none, of recent().
  void exportStatistics(const std::string& path);

  /// While replaying, the next recorded camera once it is due. None is skipped or blended, so each frame
  /// has the verdicts that it had when recorded.
  std::optional<scene::Camera> nextCamera(double seconds);
  void addFrame(const scene::Camera& camera, FrameStats stats, double seconds);

  [[nodiscard]] Mode mode() const { return mode_; }
  [[nodiscard]] bool aboutToReplay() const { return mode_ == Mode::Replaying && next_key_ == 0; }
  [[nodiscard]] bool unsaved() const { return unsaved_; }
  [[nodiscard]] const scene::Tour& tour() const { return tour_; }
  /// Those of the last recording or replay.
  [[nodiscard]] const std::vector<FrameStats>& frames() const { return frames_; }
  [[nodiscard]] const std::deque<FrameStats>& recent() const { return recent_; }

 private:
  void start(Mode mode);
  void replaceTour(scene::Tour tour, Mode mode);

  Messages& messages_;
  Mode mode_ = Mode::Idle;
  scene::Tour tour_;
  bool unsaved_ = false;
  std::vector<FrameStats> frames_;
  std::deque<FrameStats> recent_;
  double clock_ = 0;
  double flight_clock_ = 0;
  std::size_t next_key_ = 0;
};

}  // namespace viewer
