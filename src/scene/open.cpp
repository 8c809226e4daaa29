#include "scene/open.hpp"

#include <filesystem>
#include <string_view>

#include "scene/city/city.hpp"
#include "scene/gallery.hpp"
#include "scene/io/scene_file.hpp"

namespace scene {

Scene openScene(const SceneRequest& request, const Progress& progress) {
  constexpr std::string_view kGallery = "gallery/";
  const std::string& source = request.source;
  if (source == "city") return makeCity(request.boxes, request.seed, progress);
  if (source == "planet") return makePlanet(request.seed, request.bounds);
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(source, ignored)) {
    if (source == "gallery") return openGallery(galleryNames().front());
    if (source.starts_with(kGallery)) return openGallery(source.substr(kGallery.size()));
  }
  return readSceneFile(source, progress);
}

}  // namespace scene
