#include "viewer/file_watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/text/text.hpp"
#include "viewer/document.hpp"
#include "viewer/messages.hpp"
#include "world/open_world.hpp"

namespace viewer {
namespace {

// A file that has not changed for this long is taken to be finished.
constexpr double kWriterIsDone = 0.5;

// One of the file's own cameras follows the file. Any other stays as it is.
scene::Camera cameraInNewFrame(const scene::Camera& camera, const std::vector<scene::Camera>& before,
                               const scene::Scene& now) {
  const auto place = static_cast<std::size_t>(std::ranges::find(before, camera) - before.begin());
  return place == before.size() ? camera : now.cameras[place < now.cameras.size() ? place : 0];
}

// Engines number their objects anew from frame to frame, so a name counts for more than a number.
std::optional<std::uint32_t> boxInNewFrame(std::uint32_t id, const scene::Scene& before,
                                           const scene::Scene& now) {
  if (id < now.boxes.size() && now.names[id] == before.names[id]) return id;
  for (std::uint32_t other = 0; other < now.boxes.size() && !before.names[id].empty(); ++other) {
    if (now.names[other] == before.names[id]) return other;
  }
  return std::nullopt;
}

}  // namespace

FileWatch::FileWatch(const scene::Scene& scene, Messages& messages) : messages_(messages) {
  if (scene.kind == scene::Scene::Kind::File) seen_.scene = read_.scene = platform::stampOf(scene.source);
}

void FileWatch::complain(std::string text) {
  if (text == complaint_) return;
  messages_.retract(std::exchange(complaint_, std::move(text)));
  if (!complaint_.empty()) messages_.say(complaint_, true);
}

std::optional<FileWatch::Frame> FileWatch::takeFrame(bool whole_if_read) {
  try {
    std::optional<Frame> frame = job_.take();
    if (whole_if_read || seen_ == read_) return frame;
  } catch (const std::bad_alloc&) {
    failure_ = "There is not enough memory to read the new one.";
  } catch (const std::runtime_error& error) {
    failure_ = error.what();
  }
  return std::nullopt;
}

void FileWatch::start(const Document& open, unsigned threads) {
  read_ = seen_;
  failure_.clear();
  const std::optional<EngineList>& list = open.audit.list();
  job_.start([request = open.request, threads, path = list_path_, before = open.live.scene().cameras,
              camera = list ? list->camera : open.cameras.camera](const scene::Progress& progress) {
    Frame frame = {world::openWorld(request, threads, progress)};
    const scene::Scene& scene = frame.world->scene();
    if (!path.empty() || !scene.kept.empty()) {
      frame.list.emplace(scene, cameraInNewFrame(camera, before, scene),
                         path.empty() ? tools::keptInScene(scene) : tools::readKeptFile(path, scene), path,
                         progress);
    }
    return frame;
  });
}

std::optional<FileWatch::Frame> FileWatch::advance(double seconds, const Document& open, unsigned threads) {
  const scene::Scene& scene = open.live.scene();
  // A pipe cannot be read twice.
  if (!read_.scene) return std::nullopt;
  if (const std::string path = open.audit.list() ? open.audit.list()->path : ""; path != list_path_) {
    job_.cancel();
    list_path_ = path;
    read_.list = platform::stampOf(path);
  }
  const Stamps now = {platform::stampOf(scene.source), platform::stampOf(list_path_)};
  quiet_seconds_ = now == seen_ ? quiet_seconds_ + seconds : 0;
  seen_ = now;
  const bool quiet = quiet_seconds_ >= kWriterIsDone;
  // Half of a JSON file is no JSON. Half of a table or of a list is a table or a list.
  const bool whole_if_read = list_path_.empty() && formats::lowerCase(scene.source).ends_with(".json");

  if (open.audit.busy()) job_.cancel();
  std::optional<Frame> frame = takeFrame(whole_if_read);
  const bool changed = seen_.scene && seen_ != read_;
  waiting_ = changed || !failure_.empty();
  if (open.live.history().unsaved()) {
    if (changed || frame) {
      complain(fmt::format("{} has changed, but is not read again while you have edits. Undo or export them.",
                           scene.source));
    }
    if (frame) read_.scene = platform::FileStamp{};
    waiting_ = false;
    return std::nullopt;
  }
  if (frame) {
    complain("");
  } else if (changed && !job_.busy() && !open.audit.busy() && (quiet || whole_if_read)) {
    start(open, threads);
  } else if (!failure_.empty() && quiet) {
    complain("This is the last good frame. " + std::exchange(failure_, ""));
  }
  return frame;
}

void FileWatch::handOver(Frame frame, const Document& old, Document& fresh) {
  const scene::Scene& before = old.live.scene();
  const scene::Scene& now = fresh.live.scene();
  fresh.cameras.takePlaceOf(old.cameras);
  fresh.cameras.camera = cameraInNewFrame(old.cameras.camera, before.cameras, now);
  if (old.selection.id()) fresh.selection.follow(boxInNewFrame(*old.selection.id(), before, now));
  const bool first_verdicts = frame.list && !old.audit.list();
  fresh.audit.adopt(std::move(frame.list));
  if (first_verdicts) fresh.audit.show(true);
  fresh.watch.list_path_ = old.watch.list_path_;
  fresh.watch.seen_ = fresh.watch.read_ = old.watch.read_;
}

}  // namespace viewer
