#include "formats/json/camera_json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <glm/gtc/type_ptr.hpp>

#include "formats/text/text.hpp"

namespace formats {
namespace {

scene::ClipMatrix readClipMatrix(const JsonRecord& record) {
  for (const std::string_view key :
       {"eye", "target", "up", "fov_y", "aspect", "near", "far", "ortho_height", "shift"}) {
    if (record.has(key))
      record.fail(key, "the camera has both a matrix and parameters", "Keep one of the two");
  }
  scene::ClipMatrix matrix;
  if (!record.has("view_projection")) {
    const glm::dmat4 view = record.matrix("view");
    matrix.view_projection = record.matrix("projection") * view;
  } else if (record.has("view") || record.has("projection")) {
    record.fail("view_projection", "the camera has its matrix twice",
                R"(Give either "view_projection", or "view" and "projection")");
  } else {
    matrix.view_projection = record.matrix("view_projection");
  }
  if (record.has("depth")) {
    const std::optional<cull::Depth> depth = scene::depthNamed(lowerCase(trimmed(record.text("depth"))));
    if (!depth) {
      record.fail("depth", inQuotes(record.text("depth")) + " is not a depth convention",
                  R"(Give "opengl", "zero-to-one" or "reversed")");
    }
    matrix.depth = *depth;
  }
  return matrix;
}

cull::Camera readLens(const JsonRecord& record) {
  cull::Camera lens;
  lens.eye = record.vec3("eye");
  lens.target = record.vec3("target");
  if (record.has("up")) lens.up = record.vec3("up");
  lens.fov_y = record.numberOr("fov_y", lens.fov_y);
  lens.aspect = record.numberOr("aspect", kDefaultAspect);
  lens.z_near = record.numberOr("near", lens.z_near);
  lens.z_far = record.numberOr("far", lens.z_far);
  lens.ortho_height = record.numberOr("ortho_height", 0);
  if (record.has("shift")) lens.shift = record.vec2("shift");
  return lens;
}

}  // namespace

scene::Camera readCamera(const JsonRecord& record) {
  scene::Camera camera;
  camera.name = record.name();
  if (record.has("view_projection") || record.has("view") || record.has("projection")) {
    camera.matrix = readClipMatrix(record);
  } else {
    camera.lens = readLens(record);
  }
  scene::checkCamera(camera, record.source, record.place());
  return camera;
}

void appendNumbers(std::string& text, std::span<const double> numbers) {
  const char* separator = "[";
  for (const double number : numbers) {
    text += separator;
    appendNumber(text, number);
    separator = ", ";
  }
  text += ']';
}

std::string cameraMembers(const scene::Camera& camera) {
  std::string text = camera.name.empty() ? "" : "\"name\": " + jsonString(camera.name);
  const auto member = [&](std::string_view key, const double* numbers, std::size_t count) {
    text += fmt::format("{}\"{}\": ", text.empty() ? "" : ", ", key);
    if (count == 1) {
      appendNumber(text, *numbers);
    } else {
      appendNumbers(text, {numbers, count});
    }
  };
  if (camera.matrix) {
    member("view_projection", glm::value_ptr(camera.matrix->view_projection), 16);
    return text + ", \"depth\": " + jsonString(scene::depthName(camera.matrix->depth));
  }
  const cull::Camera& lens = camera.lens;
  member("eye", glm::value_ptr(lens.eye), 3);
  member("target", glm::value_ptr(lens.target), 3);
  member("up", glm::value_ptr(lens.up), 3);
  // An orthographic camera may hold anything here, and JSON has only finite numbers.
  if (std::isfinite(lens.fov_y)) member("fov_y", &lens.fov_y, 1);
  member("aspect", &lens.aspect, 1);
  member("near", &lens.z_near, 1);
  if (std::isfinite(lens.z_far)) member("far", &lens.z_far, 1);
  if (lens.ortho_height != 0) member("ortho_height", &lens.ortho_height, 1);
  if (lens.shift != glm::dvec2(0)) member("shift", glm::value_ptr(lens.shift), 2);
  return text;
}

}  // namespace formats
