#include "world/open_world.hpp"

#include <fmt/format.h>

#include "platform/system.hpp"
#include "scene/city/city.hpp"
#include "scene/error.hpp"
#include "wording/words.hpp"

namespace world {
namespace {

// The scene's box, the tree's copy, its keys while it is built, and a frame's ids and record.
constexpr double kBytesInACityBox = 135;

}  // namespace

std::shared_ptr<World> openWorld(const SceneRequest& request, unsigned threads,
                                 const scene::Progress& progress) {
  const std::string remedy = "Use fewer boxes, or close other programs";
  if (request.source == "city" && request.boxes <= scene::kMaxCityBoxes) {
    const double needed = static_cast<double>(request.boxes) * kBytesInACityBox;
    const double available = platform::availableBytes();
    if (needed > available) {
      throw scene::InputError("city", "",
                              fmt::format("{} boxes need about {:.1f} GB of memory, and {:.1f} GB is free",
                                          wording::grouped(request.boxes), needed / 1e9, available / 1e9),
                              remedy);
    }
  }
  try {
    scene::Scene scene = openScene(request, progress);
    progress("Building the tree", 1);
    return std::make_shared<World>(std::move(scene), threads);
  } catch (const std::bad_alloc&) {
    throw scene::InputError(request.source, "", "the scene is too big for the memory that is free", remedy);
  }
}

std::shared_ptr<World> worldFor(const std::shared_ptr<World>& world, const cull::Frustum& frustum,
                                scene::TileBounds bounds) {
  if (!world->scene().planet) return world;
  return std::make_shared<World>(scene::refinePlanet(world->scene().planet, frustum.origin(), bounds));
}

}  // namespace world
