#include "world/open_scene.hpp"

#include <string_view>

#include "formats/scene_file.hpp"
#include "platform/files.hpp"
#include "scene/city/city.hpp"
#include "world/gallery.hpp"

namespace world {
namespace {

scene::Scene sceneNamed(const SceneRequest& request, const scene::Progress& progress) {
  constexpr std::string_view kGallery = "gallery/";
  const std::string& source = request.source;
  if (source == "city") return scene::makeCity(request.boxes, request.seed, progress);
  if (source == "planet") return scene::makePlanet(request.seed, request.bounds);
  if (platform::kindOf(source) != platform::FileKind::File) {
    if (source == "gallery") return openGallery(galleryNames().front());
    if (source.starts_with(kGallery)) return openGallery(source.substr(kGallery.size()));
  }
  return formats::readSceneFile(source, progress, request.reading);
}

}  // namespace

scene::Scene openScene(const SceneRequest& request, const scene::Progress& progress) {
  scene::Scene scene = sceneNamed(request, progress);
  // A planet's boxes only bound its tiles.
  if (request.solid && !scene.planet) scene.all_solid = true;
  return scene;
}

}  // namespace world
