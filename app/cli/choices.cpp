#include "cli/choices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "cli/values.hpp"
#include "cull/inspect/box_math.hpp"
#include "formats/json/camera_json.hpp"
#include "formats/json/tour_file.hpp"
#include "formats/matrix/matrix_text.hpp"
#include "formats/text/text.hpp"
#include "scene/city/city.hpp"
#include "scene/error.hpp"
#include "wording/words.hpp"
#include "world/box_lookup.hpp"

namespace cli {
namespace {

using scene::InputError;

constexpr unsigned kMostThreads = 1024;
constexpr std::size_t kMostCamerasListed = 12;

bool namesLens(const Arguments& a) {
  return a.fov || a.aspect || a.near || a.far || a.ortho_height || a.shift;
}
bool namesPose(const Arguments& a) { return a.eye || a.target || a.up; }

const scene::Camera& sceneCamera(const std::string& text, const scene::Scene& scene) {
  const std::vector<scene::Camera>& cameras = scene.cameras;
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    if (std::to_string(i) == text) return cameras[i];
  }
  if (const auto named = std::ranges::find(cameras, text, &scene::Camera::name); named != cameras.end())
    return *named;
  std::string remedy = cameras.size() == 1 ? "Use 0" : fmt::format("Use 0 to {}", cameras.size() - 1);
  for (const scene::Camera& camera : std::span(cameras).first(std::min(cameras.size(), kMostCamerasListed))) {
    if (!camera.name.empty()) remedy += ", " + formats::inQuotes(camera.name);
  }
  throw InputError(scene.source, "--camera", fmt::format("there is no camera {}", formats::inQuotes(text)),
                   remedy);
}

formats::PastedCamera pastedMatrix(const Arguments& arguments, const std::string& option) {
  const std::array<std::string_view, 3> depths = {scene::depthName(cull::Depth::OpenGL),
                                                  scene::depthName(cull::Depth::ZeroToOne),
                                                  scene::depthName(cull::Depth::Reversed)};
  return formats::parseMatrix(
      *arguments.view_projection, option,
      static_cast<cull::Depth>(choiceOf("--depth", arguments.depth.value_or("opengl"), depths)),
      static_cast<formats::MatrixOrder>(
          choiceOf("--matrix-order", arguments.matrix_order.value_or("auto"), formats::kMatrixOrderNames)));
}

scene::Camera pastedCamera(const Arguments& arguments, std::vector<std::string>& warnings) {
  const std::string option = arguments.planes ? "--planes" : "--view-projection";
  if (namesLens(arguments) || namesPose(arguments) || arguments.camera || arguments.time ||
      (arguments.planes && arguments.view_projection)) {
    throw InputError(option, "",
                     arguments.planes ? "six planes are a whole camera" : "a matrix is a whole camera",
                     "Leave out the other camera options");
  }
  const auto [matrix, doubts] =
      arguments.planes ? formats::parsePlanes(*arguments.planes, option) : pastedMatrix(arguments, option);
  scene::Camera camera{.matrix = matrix};
  try {
    scene::checkCamera(camera, option, "");
  } catch (const InputError& error) {
    // The doubts may be the reason, and there is only one message.
    throw std::runtime_error(
        fmt::format("{}{}{}", error.what(), doubts.empty() ? "" : " ", fmt::join(doubts, " ")));
  }
  for (const std::string& doubt : doubts) warnings.push_back(fmt::format("{}: {}", option, doubt));
  return camera;
}

void setPose(const Arguments& arguments, const scene::Scene& scene, cull::Camera& lens) {
  if (arguments.eye) {
    const glm::dvec3 eye = pointOf("--eye", *arguments.eye);
    lens.target += eye - lens.eye;
    lens.eye = eye;
  }
  if (arguments.target) lens.target = pointOf("--target", *arguments.target);
  if (arguments.up) {
    lens.up = pointOf("--up", *arguments.up);
    return;
  }
  if (scene.planet && arguments.eye) lens.up = glm::normalize(lens.eye);
  // Looking straight down is a fair thing to ask without giving an up.
  const glm::dvec3 forward = glm::normalize(lens.target - lens.eye);
  if (glm::length(glm::cross(forward, glm::normalize(lens.up))) <= cull::inspect::kHalfDigits) {
    lens.up = std::abs(forward.z) < 0.9 ? glm::dvec3(0, 0, -1) : glm::dvec3(0, 1, 0);
  }
}

}  // namespace

world::SceneRequest requestOf(const Arguments& arguments) {
  world::SceneRequest request{.source = arguments.scene, .solid = arguments.solid};
  if (arguments.boxes)
    request.boxes = countOf("--boxes", *arguments.boxes, scene::kMinCityBoxes, scene::kMaxCityBoxes);
  if (arguments.seed)
    request.seed = static_cast<std::uint32_t>(countOf("--seed", *arguments.seed, 0, UINT32_MAX));
  if (arguments.bounds)
    request.bounds =
        static_cast<scene::TileBounds>(choiceOf("--bounds", *arguments.bounds, scene::kTileBoundsNames));
  if (arguments.up_axis)
    request.reading.up =
        static_cast<scene::UpAxis>(choiceOf("--up-axis", *arguments.up_axis, scene::kUpAxisNames));
  if (arguments.units)
    request.reading.unit = static_cast<scene::Unit>(choiceOf("--units", *arguments.units, scene::kUnitNames));
  request.reading.meshes = arguments.command == Command::View || arguments.command == Command::Render ||
                           arguments.command == Command::Audit;
  return request;
}

unsigned threadsOf(const Arguments& arguments) {
  return static_cast<unsigned>(countOf("--threads", arguments.threads.value_or("0"), 0, kMostThreads));
}

wording::Format formatOf(const Arguments& arguments) {
  constexpr std::array<std::string_view, 3> kFormats = {"text", "csv", "json"};
  return static_cast<wording::Format>(choiceOf("--format", arguments.format.value_or("text"), kFormats));
}

world::Setup setupOf(const Arguments& arguments, world::Setup setup) {
  constexpr std::array<std::string_view, 2> kStructures = {"tree", "flat"};
  if (arguments.algorithm) setup.algorithm = algorithmOf("--algorithm", *arguments.algorithm);
  if (arguments.structure) setup.tree = choiceOf("--structure", *arguments.structure, kStructures) == 0;
  if (arguments.plane_order) setup.plane_order = planeOrderOf("--plane-order", *arguments.plane_order);
  if (arguments.cached_radius)
    setup.cached_level =
        static_cast<int>(countOf("--cached-radius", *arguments.cached_radius, 0, scene::kMaxTileLevel));
  setup.simd = arguments.simd.value_or(setup.simd);
  setup.masking = arguments.masking.value_or(setup.masking);
  setup.coherency = arguments.coherency.value_or(setup.coherency);
  setup.octant = arguments.octant.value_or(setup.octant);
  setup.occlusion = arguments.occlusion.value_or(setup.occlusion);
  if (arguments.min_occluder)
    setup.min_occluder = static_cast<float>(numberIn("--min-occluder", *arguments.min_occluder, 0, 1));
  return setup;
}

scene::Tour tourOf(const Arguments& arguments, const scene::Scene& scene) {
  if (arguments.walk) {
    if (arguments.tour_file)
      throw InputError("--walk", "", "--tour-file names a flight too", "Give one or the other");
    if (scene.walk.empty()) throw InputError("--walk", "", "only the city has a walk", "Leave it out");
    return scene.walk;
  }
  if (arguments.tour_file) return formats::readTourFile(*arguments.tour_file);
  if (scene.tour.empty())
    throw InputError(scene.source, "", "this scene has no tour",
                     "Record a flight in the viewer, and give it with --tour-file");
  return scene.tour;
}

bool namesCamera(const Arguments& arguments) {
  return namesLens(arguments) || namesPose(arguments) || arguments.camera || arguments.time ||
         arguments.view_projection || arguments.planes || arguments.depth;
}

scene::Camera withLensOptions(const Arguments& arguments, scene::Camera camera) {
  if (!namesLens(arguments)) return camera;
  camera = {.name = camera.name, .lens = camera.nearestLens()};
  cull::Camera& lens = camera.lens;
  if (arguments.fov) {
    lens.fov_y = numberOf("--fov", *arguments.fov);
    lens.ortho_height = 0;
  }
  if (arguments.aspect) lens.aspect = ratioOf("--aspect", *arguments.aspect);
  if (arguments.near) lens.z_near = numberOf("--near", *arguments.near);
  if (arguments.far)
    lens.z_far = formats::lowerCase(*arguments.far).starts_with("inf") ? cull::inspect::kInfinity
                                                                       : numberOf("--far", *arguments.far);
  if (arguments.ortho_height) lens.ortho_height = numberOf("--ortho-height", *arguments.ortho_height);
  if (arguments.shift) {
    const std::vector<double> shift = numbersOf("--shift", *arguments.shift, "X,Y");
    lens.shift = {shift[0], shift[1]};
  }
  scene::checkCamera(camera, "command line", "camera");
  return camera;
}

scene::Camera cameraOf(const Arguments& arguments, const scene::Scene& scene,
                       std::vector<std::string>& warnings) {
  if ((arguments.depth || arguments.matrix_order) && !arguments.view_projection) {
    throw InputError(arguments.depth ? "--depth" : "--matrix-order", "",
                     "there is no matrix for it to describe",
                     arguments.planes ? "Leave it out, as planes need none" : "Give --view-projection too");
  }
  if (arguments.view_projection || arguments.planes) return pastedCamera(arguments, warnings);
  if (arguments.camera && (arguments.time || arguments.walk))
    throw InputError(arguments.walk ? "--walk" : "--time", "", "--camera names a camera too",
                     "Give one or the other");

  scene::Camera camera = scene.cameras.front();
  if (arguments.camera) {
    camera = sceneCamera(*arguments.camera, scene);
  } else if (arguments.time || arguments.tour_file || arguments.walk) {
    const scene::Tour tour = tourOf(arguments, scene);
    camera = tour.at(numberIn("--time", arguments.time.value_or("0"), 0, tour.duration()));
  } else if (arguments.eye && arguments.target && scene.kind != scene::Scene::Kind::City && !scene.planet) {
    // A whole new camera owes nothing to the one that happened to frame the file.
    camera = {.lens = {.aspect = formats::kDefaultAspect}};
    if (scene.space.up_is_known) camera.lens.up = scene.space.upward();
  }
  if (namesPose(arguments)) {
    camera = {.lens = camera.nearestLens()};
    setPose(arguments, scene, camera.lens);
  }
  camera = withLensOptions(arguments, camera);
  if (arguments.fov && camera.lens.fov_y < std::numbers::pi) {
    warnings.push_back(fmt::format("--fov is in degrees. If {} is in radians, give {:.4g}.", *arguments.fov,
                                   glm::degrees(camera.lens.fov_y)));
  }
  scene::checkCamera(camera, "command line", "camera");
  return camera;
}

std::uint32_t boxOf(const std::string& option, const std::string& text, const scene::Scene& scene) {
  if (const std::optional<std::uint32_t> id = world::findBox(scene, text)) return *id;
  const std::size_t count = scene.boxes.size();
  throw InputError(scene.source, option, fmt::format("there is no box {}", formats::inQuotes(text)),
                   count == 0 ? "Use a scene that has boxes"
                              : fmt::format("Give a number from 0 to {}{}", count - 1,
                                            scene.names.empty() ? "" : ", or a box's name"));
}

}  // namespace cli
