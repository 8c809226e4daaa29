#include "world/gallery.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "formats/scene_file.hpp"
#include "scene/error.hpp"

namespace embedded {
std::string_view asset(std::string_view file_name);
}  // namespace embedded

namespace world {
namespace {

constexpr std::array<std::string_view, 15> kCourse = {
    "pn-vertex",         "big-box",       "edge-axis", "hoff-beam", "edge-through-face",
    "frustum-inside",    "shear",         "masking",   "coherency", "octant",
    "reversed-infinite", "shadow-camera", "two-walls", "slit",      "late-camera"};

constexpr double kUsualLessonAspect = 1.5;

scene::Aids aidsFrom(const nlohmann::json& names) {
  scene::Aids aids{.on = {}};
  for (const nlohmann::json& name : names) {
    const auto* found = std::ranges::find(scene::kAids, name.get<std::string>(), &scene::AidInfo::name);
    aids.on.at(static_cast<std::size_t>(found - scene::kAids.begin())) = true;
  }
  return aids;
}

/// Lessons are compiled in, and the tests open each, so a mistake in one is not the user's to mend.
scene::Lesson lessonFrom(const nlohmann::json& json) {
  const auto point = [](const nlohmann::json& xyz) {
    return glm::dvec3(xyz.at(0).get<double>(), xyz.at(1).get<double>(), xyz.at(2).get<double>());
  };
  const nlohmann::json& observer = json.at("observer");
  const std::optional<cull::Algorithm> algorithm =
      cull::algorithmNamed(json.at("algorithm").get<std::string>());
  if (!algorithm) throw std::logic_error("a gallery lesson names an unknown algorithm");
  scene::Lesson lesson{
      .title = json.at("title"),
      .caption = fmt::format("{}", fmt::join(json.at("caption").get<std::vector<std::string>>(), "\n")),
      .observer = {.eye = point(observer.at("eye")),
                   .target = point(observer.at("target")),
                   .fov_y = observer.at("fov_y"),
                   .aspect = observer.value("aspect", kUsualLessonAspect)},
      .trial = json.value("try", ""),
      .box = json.at("box"),
      .algorithm = *algorithm};
  if (json.contains("show")) lesson.aids = aidsFrom(json.at("show"));
  for (const nlohmann::json& label : json.value("labels", nlohmann::json::array()))
    lesson.callouts.push_back({point(label.at("at")), label.at("text")});
  lesson.tree = json.value("tree", lesson.tree);
  lesson.masking = json.value("masking", lesson.masking);
  lesson.coherency = json.value("coherency", lesson.coherency);
  lesson.octant = json.value("octant", lesson.octant);
  lesson.occlusion = json.value("occlusion", lesson.occlusion);
  return lesson;
}

}  // namespace

std::span<const std::string_view> galleryNames() { return kCourse; }

scene::Scene openGallery(std::string_view name) {
  const std::string source = fmt::format("gallery/{}", name);
  if (std::ranges::find(kCourse, name) == kCourse.end()) {
    throw scene::InputError(source, "", "the gallery has no such scene",
                            fmt::format("Choose one of {}", fmt::join(kCourse, ", ")));
  }
  const std::string_view text = embedded::asset(fmt::format("{}.json", name));
  scene::Scene scene = formats::parseSceneJson(text, source);
  scene.kind = scene::Scene::Kind::Gallery;
  scene.source = source;
  scene.lesson = lessonFrom(nlohmann::json::parse(text).at("lesson"));
  return scene;
}

}  // namespace world
