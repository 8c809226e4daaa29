#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "formats/model/assimp/fbx_records.hpp"
#include "formats/model/assimp/stated_optics.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"

namespace formats {
namespace {

using FbxProperties = std::map<std::string, double>;

// The values of FbxCamera's enums.
constexpr double kBothAngles = 0;
constexpr double kHorizontalAngle = 1;
constexpr double kVerticalAngle = 2;
constexpr double kFocalLength = 3;
constexpr double kFixedWidth = 3;
constexpr double kFixedHeight = 4;
constexpr double kFitVertical = 1;
constexpr double kFitHorizontal = 2;
constexpr double kFitFill = 3;
constexpr double kFitOverscan = 4;

Optics opticsOfProperties(const FbxProperties& properties) {
  constexpr double kMillimetresInInch = 25.4;
  const auto get = [&](const char* name, double fallback = 0) {
    const auto found = properties.find(name);
    return found == properties.end() ? fallback : found->second;
  };
  Optics optics{.z_near = get("NearPlane"), .z_far = get("FarPlane")};
  if (get("CameraProjectionType") != 0) optics.problem = "FBX does not say how large an orthographic view is";

  // The film, as it is at a distance of 1.
  const double scale = get("FocalLength") > 0 ? kMillimetresInInch / get("FocalLength") : 0;
  const glm::dvec2 film(get("FilmWidth") * get("FilmSqueezeRatio", 1), get("FilmHeight"));
  optics.offset = scale * glm::dvec2(get("FilmOffsetX"), get("FilmOffsetY"));
  const double film_aspect = film.y > 0 ? film.x / film.y : 0;
  // In some modes, one of the two is a ratio.
  const double width = get("AspectWidth");
  const double height = get("AspectHeight");
  const double sizing = get("AspectRatioMode");
  const double aspect = width <= 0 || height <= 0 ? film_aspect
                        : sizing == kFixedWidth   ? 1 / height
                        : sizing == kFixedHeight  ? width
                                                  : width / height;
  optics.aspect = aspect;

  const double angle = get("FieldOfView");
  const double mode = get("ApertureMode", kHorizontalAngle);
  if (mode == kBothAngles && get("FieldOfViewX") > 0 && get("FieldOfViewY") > 0) {
    optics.half_width = halfSizeOfAngle(get("FieldOfViewX"));
    optics.half_height = halfSizeOfAngle(get("FieldOfViewY"));
  } else if (angle > 0 && (mode != kFocalLength || scale * film.x == 0)) {
    (mode == kVerticalAngle ? optics.half_height : optics.half_width) = halfSizeOfAngle(angle);
  } else {
    const double fit = get("GateFit");
    const bool by_height =
        fit == kFitVertical || (fit == kFitFill && aspect < film_aspect) ||
        (fit == kFitOverscan && aspect > film_aspect) ||
        (fit != kFitHorizontal && fit != kFitFill && fit != kFitOverscan && mode == kVerticalAngle);
    (by_height ? optics.half_height : optics.half_width) = scale * film[by_height ? 1 : 0] / 2;
  }
  return optics;
}

// Binary files have "name\0\1Model", and text files "Model::name".
std::string fbxObjectName(std::string_view text) {
  if (text.starts_with("Model::")) text.remove_prefix(std::string_view("Model::").size());
  return std::string(text.substr(0, text.find('\0')));
}

// All by the objects' ids.
struct FbxCameras {
  void take(std::size_t depth, std::span<const std::string> record) {
    const std::string& kind = record[0];
    if (depth <= open_depth) open = nullptr;
    if (kind == "PropertyTemplate" && record.size() > 1 && record[1] == "FbxCamera") {
      open = &defaults;
      open_depth = depth;
    } else if (record.size() < 4) {
      return;
    } else if (kind == "NodeAttribute" && record[3] == "Camera") {
      open = &lenses[record[1]];
      open_depth = depth;
    } else if (kind == "Model") {
      node_names[record[1]] = fbxObjectName(record[2]);
    } else if (kind == "P" && open != nullptr && record.size() > 5) {
      if (const std::optional<double> number = parseNumber(record[5])) (*open)[record[1]] = *number;
    } else if (kind == "C" && record[1] == "OO" && lenses.contains(record[2])) {
      uses.emplace_back(record[2], record[3]);
    } else if (kind == "C" && record.size() > 4 && record[4] == "LookAtProperty") {
      targets[record[3]] = record[2];
    }
  }

  FbxProperties defaults;
  std::map<std::string, FbxProperties> lenses;
  std::map<std::string, std::string> node_names;
  std::map<std::string, std::string> targets;
  std::vector<std::pair<std::string, std::string>> uses;  // A lens, and its node.
  FbxProperties* open = nullptr;
  std::size_t open_depth = 0;
};

}  // namespace

StatedOptics opticsOfFbx(const std::string& path) {
  FbxCameras file;
  visitFbxRecords(readBytes(path),
                  [&](std::size_t depth, std::span<const std::string> record) { file.take(depth, record); });
  StatedOptics stated;
  for (const auto& [lens, node] : file.uses) {
    FbxProperties properties = file.lenses[lens];
    // A lens that gives a focal length and no angle does not mean the template's angle.
    if (properties.contains("FocalLength")) properties.emplace("FieldOfView", 0);
    properties.insert(file.defaults.begin(), file.defaults.end());
    Optics optics = opticsOfProperties(properties);
    if (file.targets.contains(node)) optics.target = file.node_names[file.targets[node]];
    stated.emplace(file.node_names[node], std::move(optics));
  }
  return stated;
}

}  // namespace formats
