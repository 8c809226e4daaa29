#pragma once

#include <memory>

#include "viewer/cameras.hpp"
#include "viewer/comparer.hpp"
#include "viewer/culling.hpp"
#include "viewer/editor.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/file_watch.hpp"
#include "viewer/live_world.hpp"
#include "viewer/selection.hpp"
#include "world/open_scene.hpp"

namespace viewer {

/// An open scene, with all that lives and dies with it. A part refers only to those above it.
struct Document {
  Document(std::shared_ptr<world::World> world, world::SceneRequest asked_for, State& state, Flight& flight,
           Messages& messages)
      : request(std::move(asked_for)),
        live(std::move(world)),
        culling(live),
        cameras(live, culling, flight, messages),
        audit(live, culling, cameras, state.display, messages),
        selection(live, culling, audit, cameras, state.setup, messages),
        editor(live, cameras, selection, messages),
        comparer(live, culling, messages),
        watch(live.scene(), messages) {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  world::SceneRequest request;
  LiveWorld live;
  Culling culling;
  Cameras cameras;
  EngineAudit audit;
  Selection selection;
  Editor editor;
  Comparer comparer;
  FileWatch watch;
};

}  // namespace viewer
