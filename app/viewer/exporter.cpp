#include "viewer/exporter.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/scene_file.hpp"
#include "viewer/cameras.hpp"
#include "viewer/live_world.hpp"
#include "viewer/messages.hpp"
#include "wording/words.hpp"

namespace viewer {

void Exporter::write(const LiveWorld& live, const Cameras& cameras, const std::string& path) {
  if (job_.busy()) return messages_.say("An export is still being written.");
  messages_.write(path, [this, path, world = live.share(), camera = cameras.camera,
                         mark = live.history().markerOfSaved()] {
    mark_saved_ = mark;
    messages_.say(writing_ = fmt::format("Writing {}…", path));
    job_.start([world, camera, path](const scene::Progress& progress) {
      formats::writeSceneFile(world->scene(), path, progress, &camera);
      return fmt::format("Saved {} to {}.", wording::counted(world->size(), "box", "boxes"), path);
    });
  });
}

void Exporter::poll() {
  messages_.attempt([&] {
    if (const std::optional<std::string> done = job_.take()) {
      messages_.say(*done);
      mark_saved_();
    }
  });
  if (!job_.busy() && !writing_.empty()) messages_.retract(std::exchange(writing_, ""));
}

}  // namespace viewer
