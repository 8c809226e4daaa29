#include "scene/io/scene_file.hpp"

#include "scene/io/readers.hpp"

namespace scene {

Scene readSceneFile(const std::string& path, const Progress& progress) {
  TextStream text = TextStream::ofFile(path, progress);
  return readSceneJson(text);
}

Scene parseSceneJson(std::string_view text, const std::string& source) {
  TextStream stream = TextStream::ofMemory(text, source);
  return readSceneJson(stream);
}

}  // namespace scene
