#include "formats/scene_file.hpp"

#include "formats/json/scene_json.hpp"
#include "formats/model/model_file.hpp"
#include "formats/table/scene_csv.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"
#include "platform/paths.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

std::string endingOf(const std::string& path) { return lowerCase(platform::endingOf(path)); }

bool startsLikeJson(std::string_view head) {
  const std::size_t first = head.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && head[first] == '{';
}

}  // namespace

scene::Scene readSceneFile(const std::string& path, const scene::Progress& progress,
                           const ReadOptions& options) {
  const std::string ending = endingOf(path);
  const bool table = ending == ".csv" || ending == ".tsv";
  if (ending != ".json" && !table && isModelEnding(ending)) return readModel(path, progress, options);
  TextStream text = TextStream::ofFile(path, progress);
  return ending == ".json" || startsLikeJson(text.ahead()) ? readSceneJson(text, options)
                                                           : readSceneCsv(text, options);
}

bool readsEnding(const std::string& ending) {
  const std::string lower = lowerCase(ending);
  return lower == ".json" || lower == ".csv" || lower == ".tsv" || isModelEnding(lower);
}

scene::Scene parseSceneJson(std::string_view text, const std::string& source) {
  TextStream stream = TextStream::ofMemory(text, source);
  return readSceneJson(stream);
}

void writeSceneFile(const scene::Scene& scene, const std::string& path, const scene::Progress& progress,
                    const scene::Camera* first) {
  const std::string ending = endingOf(path);
  if (ending == ".csv") {
    checkFitsCsv(scene, path);
    writeFile(path, [&](std::ostream& out) { writeSceneCsv(out, scene, progress); });
  } else if (ending == ".json" || (ending.empty() && platform::namesDevice(path))) {
    writeFile(path, [&](std::ostream& out) { writeSceneJson(out, scene, progress, first); });
  } else {
    throw scene::InputError(path, "", "the name does not say which format to write",
                            "End it in .json or .csv");
  }
}

}  // namespace formats
