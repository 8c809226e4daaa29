#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "formats/builder/scene_builder.hpp"
#include "formats/json/camera_json.hpp"
#include "formats/json/json_lists.hpp"
#include "formats/json/scene_json.hpp"
#include "formats/matrix/matrix_text.hpp"
#include "formats/text/text.hpp"

namespace formats {
namespace {

// "isBox3" and "isSphere" are what three.js adds.
constexpr std::array<std::string_view, 20> kBoxKeys = {
    "name",    "min",    "max",           "center",        "half_extents",    "half_axes", "transform",
    "extents", "size",   "radius",        "position",      "quaternion",      "scale",     "solid",
    "kept",    "sphere", "sphere.center", "sphere.radius", "sphere.isSphere", "isBox3"};

void readPlacement(SceneBuilder& builder, const JsonRecord& record, BoxParts& parts) {
  parts.transform = record.maybe(&JsonRecord::matrix, "transform");
  if (parts.transform) {
    if (record.has("position") || record.has("quaternion") || record.has("scale"))
      builder.warnOnce(R"("transform" is used, and "position", "quaternion" and "scale" are ignored.)");
    return;
  }
  parts.position = record.maybe(&JsonRecord::vec3, "position");
  parts.quaternion = record.maybe(&JsonRecord::vec4, "quaternion");
  parts.scale = record.is("scale", JsonField::Type::Number) ? glm::dvec3(record.number("scale"))
                                                            : record.maybe(&JsonRecord::vec3, "scale");
}

std::optional<Refusal> addBox(SceneBuilder& builder, const JsonRecord& record) {
  BoxParts parts = {.name = record.name(),
                    .min = record.maybe(&JsonRecord::vec3, "min"),
                    .max = record.maybe(&JsonRecord::vec3, "max"),
                    .center = record.maybe(&JsonRecord::vec3, "center"),
                    .half = record.maybe(&JsonRecord::vec3, "half_extents"),
                    .half_axes = record.maybe(&JsonRecord::threeVectors, "half_axes"),
                    .radius = record.maybe(&JsonRecord::number, "radius"),
                    .solid = record.maybe(&JsonRecord::truth, "solid"),
                    .kept = record.maybe(&JsonRecord::truth, "kept")};
  // Engines write these beside another form, which then says all.
  if (!parts.max && !parts.half && !parts.half_axes) {
    parts.half = record.maybe(&JsonRecord::vec3, "extents");
    if (!parts.half) parts.size = record.maybe(&JsonRecord::vec3, "size");
  }
  readPlacement(builder, record, parts);
  if (parts.positionIsCorner()) builder.warnOnce(kCornerWarning);
  if (record.has("sphere")) {
    if (!record.is("sphere", JsonField::Type::Group))
      record.fail("sphere", "the value is not an object", R"(Give {"center": [x, y, z], "radius": r})");
    parts.sphere = scene::Sphere{record.vec3("sphere.center"), record.number("sphere.radius")};
  }
  return builder.add(parts);
}

std::optional<Refusal> addCamera(SceneBuilder& builder, const JsonRecord& record) {
  const scene::Camera camera = readCamera(record);
  if (camera.matrix && !record.has("depth")) {
    builder.warn(record.place() + R"(: "depth" is missing, so "opengl" is assumed.)");
  }
  if (camera.matrix) {
    for (const std::string& doubt : diagnoseMatrix(*camera.matrix))
      builder.warn(record.place() + ": " + doubt);
  }
  return builder.add(camera);
}

std::optional<std::size_t> wordAmong(SceneBuilder& builder, std::string_view key, std::string_view word,
                                     std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, lowerCase(word));
  if (found != names.end()) return found - names.begin();
  builder.warn(fmt::format("\"{}\" is ignored, as it is not one of {}.", key, fmt::join(names, ", ")));
  return std::nullopt;
}

}  // namespace

scene::Scene readSceneJson(TextStream& text, const ReadOptions& options) {
  SceneBuilder builder(text.source(), options);
  const auto adding = [&builder](auto add) {
    return [&builder, add](const JsonRecord& record) {
      if (const auto refusal = add(builder, record)) record.fail("", refusal->problem, refusal->remedy);
    };
  };
  const std::array<JsonList, 5> lists = {{
      {.key = "boxes", .noun = "box", .required = true, .keys = kBoxKeys, .read = adding(addBox)},
      {.key = "cameras", .noun = "camera", .keys = kCameraKeys, .read = adding(addCamera)},
      {.key = "up_axis",
       .read_word =
           [&](std::string_view word) {
             if (const auto up = wordAmong(builder, "up_axis", word, scene::kUpAxisNames))
               builder.stateUp(static_cast<scene::UpAxis>(*up));
           }},
      {.key = "units",
       .read_word =
           [&](std::string_view word) {
             if (const auto unit = wordAmong(builder, "units", word, scene::kUnitNames))
               builder.stateUnit(static_cast<scene::Unit>(*unit));
           }},
      {.key = "lesson"},  // The gallery reads this.
  }};
  for (const std::string& warning : readJsonLists(text, "scene", lists)) builder.warn(warning);
  if (text.guessedCodePage()) builder.warn(kCodePageWarning);
  return builder.finish();
}

}  // namespace formats
