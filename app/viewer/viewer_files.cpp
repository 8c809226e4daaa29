// The viewer's scenes, files and messages.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "formats/json/tour_file.hpp"
#include "formats/matrix/matrix_text.hpp"
#include "formats/scene_file.hpp"
#include "formats/text/files.hpp"
#include "viewer/viewer.hpp"
#include "wording/words.hpp"
#include "world/gallery.hpp"

namespace viewer {
namespace {

constexpr std::size_t kMostMessages = 3;

}  // namespace

void Viewer::say(std::string text, bool is_error) {
  std::erase_if(messages_, [&](const Message& message) { return message.text == text; });
  messages_.push_back({std::move(text), is_error});
  if (messages_.size() > kMostMessages) messages_.erase(messages_.begin());
}

void Viewer::dismiss(std::size_t message) {
  messages_.erase(messages_.begin() + static_cast<std::ptrdiff_t>(message));
}

void Viewer::open(const world::SceneRequest& request) {
  loading_.cancel();
  next_request_ = request;
}

void Viewer::open(const std::string& source) {
  world::SceneRequest request = request_;
  request.source = source;
  open(request);
}

void Viewer::cancelLoading() {
  loading_.cancel();
  next_request_.reset();
}

void Viewer::setTileBounds(scene::TileBounds bounds) {
  request_.bounds = bounds;
  refined_for_.reset();
}

void Viewer::openLesson(int by) {
  const std::span<const std::string_view> names = world::galleryNames();
  const auto here = std::ranges::find_if(
      names, [&](std::string_view name) { return scene().source == fmt::format("gallery/{}", name); });
  const auto next =
      here == names.end() ? 0 : (here - names.begin() + by + std::ssize(names)) % std::ssize(names);
  open(fmt::format("gallery/{}", names[static_cast<std::size_t>(next)]));
}

// A file that exists is replaced only when it is asked for twice running.
bool Viewer::mayWrite(const std::string& path) {
  std::error_code ignored;
  const bool asked_twice = std::exchange(about_to_replace_, "") == path;
  if (asked_twice || !std::filesystem::is_regular_file(path, ignored)) return true;
  about_to_replace_ = path;
  say(fmt::format("{} exists. Press again to replace it, or type another name.", path));
  return false;
}

void Viewer::exportScene(const std::string& path) {
  if (exporting_.busy()) return say("An export is still being written.");
  if (!mayWrite(path)) return;
  say(writing_ = fmt::format("Writing {}…", path));
  // The view's camera goes first, so that the file reads back to the verdicts on the screen.
  exporting_.start([world = shown_world_, camera = state.camera, path](const scene::Progress& progress) {
    formats::writeSceneFile(world->scene(), path, progress, &camera);
    return fmt::format("Saved {} to {}.", wording::counted(world->size(), "box", "boxes"), path);
  });
}

void Viewer::pasteMatrix(const std::string& text, cull::Depth depth) {
  attempt([&] {
    const std::string source = "The pasted matrix";
    const scene::Camera camera{.name = "pasted",
                               .matrix = scene::ClipMatrix{formats::parseMatrix(text, source), depth}};
    for (const std::string& doubt : formats::diagnoseMatrix(*camera.matrix)) say(doubt, true);
    scene::checkCamera(camera, source, "");
    useCamera(camera);
  });
}

void Viewer::setEngineList(const std::vector<std::uint32_t>& kept) {
  engine_list_ = {.audit = tools::audit(world_->scene(), state.camera, kept), .camera = state.camera};
  engine_list_->kept.assign(world_->size(), kept);
  state.display.color = ColorMode::Audit;
  state.touring = false;
  ++revision_;
  showWholeFrustum();
}

void Viewer::loadEngineList(const std::string& path) {
  attempt([&] { setEngineList(tools::readKeptFile(path, world_->scene())); });
}

void Viewer::toggleRecording() {
  flight_.mode() == Flight::Mode::Recording ? flight_.stop() : flight_.record();
}

void Viewer::toggleReplay() {
  if (flight_.mode() == Flight::Mode::Replaying) return flight_.stop();
  if (flight_.tour().empty()) return say("Record or load a flight first.");
  state.touring = false;
  culler_.resetCoherency();
  flight_.replay();
}

void Viewer::saveFlight(const std::string& path) {
  if (flight_.tour().empty()) return say("Record a flight first.");
  if (!mayWrite(path)) return;
  attempt([&] {
    formats::writeTourFile(flight_.tour(), path);
    say(fmt::format("Saved {} to {}.", wording::counted(flight_.tour().keys.size(), "frame", "frames"),
                    path));
  });
}

void Viewer::loadFlight(const std::string& path) {
  attempt([&] {
    flight_.load(formats::readTourFile(path));
    toggleReplay();
  });
}

void Viewer::exportStatistics(const std::string& path) {
  if (!mayWrite(path)) return;
  attempt([&] {
    formats::writeFile(path, [&](std::ostream& out) { flight_.writeCsv(out); });
    say(fmt::format("Saved the statistics to {}.", path));
  });
}

}  // namespace viewer
