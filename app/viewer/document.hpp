#pragma once

#include <memory>

#include "viewer/cameras.hpp"
#include "viewer/comparer.hpp"
#include "viewer/culling.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/live_world.hpp"
#include "viewer/selection.hpp"

namespace viewer {

/// An open scene, with all that lives and dies with it. A part refers only to those above it.
struct Document {
  Document(std::shared_ptr<world::World> world, Display& display, Flight& flight, Messages& messages)
      : live(std::move(world)),
        culling(live),
        cameras(live, culling, flight, messages),
        audit(live, culling, cameras, display, messages),
        selection(live, culling, audit, cameras, messages),
        comparer(live, culling, messages) {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  LiveWorld live;
  Culling culling;
  Cameras cameras;
  EngineAudit audit;
  Selection selection;
  Comparer comparer;
};

}  // namespace viewer
