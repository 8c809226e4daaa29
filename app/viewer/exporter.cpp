#include "viewer/exporter.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/scene_file.hpp"
#include "viewer/cameras.hpp"
#include "viewer/live_world.hpp"
#include "viewer/messages.hpp"
#include "wording/words.hpp"
#include "world/present_scene.hpp"

namespace viewer {

void Exporter::write(const LiveWorld& live, const Cameras& cameras, const std::string& path) {
  if (job_.busy()) return messages_.say("An export is still being written.");
  messages_.write(path, [this, path, world = live.share(), camera = cameras.camera,
                         mark = live.history().markerOfSaved()] {
    mark_saved_ = mark;
    messages_.say(writing_ = fmt::format("Writing {}…", path));
    job_.start([world, camera, path](const scene::Progress& progress) {
      const bool whole = world->count() == world->size();
      whole ? formats::writeSceneFile(world->scene(), path, progress, &camera)
            : formats::writeSceneFile(world::presentScene(*world), path, progress, &camera);
      return fmt::format("Saved {} to {}{}.", wording::counted(world->count(), "box", "boxes"), path,
                         whole ? "" : ", numbered anew without those that are gone");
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
