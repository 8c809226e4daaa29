#include <algorithm>
#include <array>

#include "formats/json/camera_json.hpp"
#include "formats/json/json_lists.hpp"
#include "formats/matrix/matrix_text.hpp"
#include "formats/readers.hpp"
#include "formats/scene_builder.hpp"

namespace formats {
namespace {

constexpr std::array<std::string_view, 7> kBoxKeys = {"min",       "max",       "center", "half_extents",
                                                      "half_axes", "transform", "name"};
constexpr const char* kBoxForms = R"(Give "min" and "max", or "center" with "half_extents" or "half_axes")";

cull::DBox readCenteredBox(const JsonRecord& record) {
  const glm::dvec3 center = record.vec3("center");
  if (record.has("half_axes")) return {center, record.threeVectors("half_axes")};
  const glm::dvec3 half = record.vec3("half_extents");
  if (std::min({half.x, half.y, half.z}) < 0) {
    record.fail("half_extents", "a half extent is negative", "Give half the box's size, 0 or more");
  }
  return cull::inspect::alignedBox(center, half);
}

cull::DBox placed(const JsonRecord& record, const cull::DBox& box) {
  if (!record.has("transform")) return box;
  const glm::dmat4 transform = record.matrix("transform");
  // Engines that invert or multiply in floats leave dust in the last row.
  constexpr double kDust = 1e-6;
  const glm::dvec3 last_row(transform[0][3], transform[1][3], transform[2][3]);
  if (cull::inspect::norm1(last_row) > kDust || std::abs(transform[3][3] - 1) > kDust) {
    record.fail("transform", "the transform is not affine: its last row is not 0, 0, 0, 1",
                "List it column by column, with the translation in the 13th to 15th numbers");
  }
  return transformed(box, transform);
}

std::optional<Refusal> addBox(SceneBuilder& builder, const JsonRecord& record) {
  const bool corners = record.has("min") || record.has("max");
  const int forms = int{corners} + int{record.has("half_extents")} + int{record.has("half_axes")};
  if (forms == 0) return Refusal{"the box has no size", kBoxForms};
  if (forms > 1 || (corners && record.has("center")))
    return Refusal{"the box is given in two ways", kBoxForms};
  if (!corners) return builder.add(placed(record, readCenteredBox(record)), record.name());

  const cull::DAabb box = {record.vec3("min"), record.vec3("max")};
  // The builder refuses min > max, which a transform would hide.
  if (!record.has("transform") || glm::any(glm::greaterThan(box.min, box.max))) {
    return builder.add(box, record.name());
  }
  return builder.add(placed(record, cull::inspect::toDBox(box)), record.name());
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

}  // namespace

scene::Scene readSceneJson(TextStream& text) {
  SceneBuilder builder(text.source());
  const auto adding = [&builder](auto add) {
    return [&builder, add](const JsonRecord& record) {
      if (const auto refusal = add(builder, record)) record.fail("", refusal->problem, refusal->remedy);
    };
  };
  const std::array<JsonList, 3> lists = {{
      {.key = "boxes", .noun = "box", .required = true, .keys = kBoxKeys, .read = adding(addBox)},
      {.key = "cameras", .noun = "camera", .keys = kCameraKeys, .read = adding(addCamera)},
      {.key = "lesson"},  // The gallery reads this.
  }};
  for (const std::string& warning : readJsonLists(text, "scene", lists)) builder.warn(warning);
  if (text.guessedCodePage()) builder.warn(kCodePageWarning);
  return builder.finish();
}

}  // namespace formats
