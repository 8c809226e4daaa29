#include "viewer/flight.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "formats/json/tour_file.hpp"
#include "formats/text/files.hpp"
#include "viewer/messages.hpp"
#include "wording/words.hpp"

namespace viewer {
namespace {

// Times in a tour must rise, however coarse the clock.
constexpr double kShortestFrame = 1e-6;

template <class Frames>
void writeRows(std::ostream& out, const Frames& frames) {
  out << "frame,seconds,algorithm,kept,culled,false_positives,missed,cull_microseconds,draw_milliseconds,"
         "nodes_tested,boxes_tested,plane_tests,culled_by_refinement";
  for (const cull::Plane plane : cull::kDefaultPlaneOrder) out << ",culled_by_" << name(plane);
  out << ",occluded\n";
  std::size_t number = 0;
  for (const FrameStats& frame : frames) {
    const cull::Counters& c = frame.counters;
    out << fmt::format("{},{:.4f},{},{},{},{},{},{:.1f},{:.2f},{},{},{},{}", number++, frame.time,
                       name(frame.algorithm), c.kept - frame.occluded, c.culled, frame.false_positives,
                       frame.missed, frame.cull_microseconds, frame.draw_milliseconds, c.nodes_tested,
                       c.boxes_tested, c.planeTests(), c.culled_by_refinement);
    for (int plane = 0; plane < cull::kPlaneCount; ++plane)
      out << ',' << c.box_planes[plane].rejections + c.culled_with_node[plane];
    out << ',' << frame.occluded << '\n';
  }
}

}  // namespace

void Flight::start(Mode mode) {
  mode_ = mode;
  frames_.clear();
  flight_clock_ = 0;
  next_key_ = 0;
}

void Flight::replaceTour(scene::Tour tour, Mode mode) {
  auto replace = [this, tour = std::move(tour), mode]() mutable {
    tour_ = std::move(tour);
    unsaved_ = false;
    start(mode);
  };
  if (!unsaved_) return replace();
  messages_.ask(
      {fmt::format("The flight that you recorded, of {:.1f} s, is not saved. Discard it?", tour_.duration()),
       {"Discard it", std::move(replace)}});
}

void Flight::toggleRecording() { mode_ == Mode::Recording ? stop() : replaceTour({}, Mode::Recording); }

void Flight::toggleReplay() {
  if (mode_ == Mode::Replaying) return stop();
  if (tour_.empty()) return messages_.say("Record or load a flight first.");
  start(Mode::Replaying);
}

void Flight::stopReplay() {
  if (mode_ == Mode::Replaying) stop();
}

void Flight::save(const std::string& path) {
  if (tour_.empty()) return messages_.say("Record a flight first.");
  messages_.write(path, [this, path] {
    formats::writeTourFile(tour_, path);
    unsaved_ = false;
    messages_.say(
        fmt::format("Saved {} to {}.", wording::counted(tour_.keys.size(), "frame", "frames"), path));
  });
}

void Flight::load(const std::string& path) {
  messages_.command([&] {
    scene::Tour tour = formats::readTourFile(path);
    if (tour.empty()) return messages_.say(fmt::format("{} has no frames.", path), true);
    replaceTour(std::move(tour), Mode::Replaying);
  });
}

std::optional<scene::Camera> Flight::nextCamera(double seconds) {
  if (mode_ != Mode::Replaying) return std::nullopt;
  flight_clock_ += seconds;
  if (flight_clock_ < tour_.keys[next_key_].time) return std::nullopt;
  return tour_.keys[next_key_++].camera;
}

void Flight::addFrame(const scene::Camera& camera, FrameStats stats, double seconds) {
  stats.time = clock_ += seconds;
  recent_.push_back(stats);
  if (recent_.size() > kRecentFrames) recent_.pop_front();

  if (mode_ == Mode::Recording) {
    stats.time = tour_.empty() ? 0 : tour_.duration() + std::max(seconds, kShortestFrame);
    tour_.keys.push_back({stats.time, camera});
    unsaved_ = true;
    frames_.push_back(stats);
    if (frames_.size() == kMostFrames) stop();
  } else if (mode_ == Mode::Replaying && frames_.size() < next_key_) {
    stats.time = tour_.keys[next_key_ - 1].time;
    frames_.push_back(stats);
    if (next_key_ == tour_.keys.size()) stop();
  }
}

void Flight::exportStatistics(const std::string& path) {
  messages_.write(path, [this, path] {
    formats::writeFile(path, [&](std::ostream& out) {
      frames_.empty() ? writeRows(out, recent_) : writeRows(out, frames_);
    });
    messages_.say(fmt::format("Saved the statistics to {}.", path));
  });
}

}  // namespace viewer
