// Decoders crash on some broken files, and the viewer must outlive them. So a child process imports the
// model.
#include "formats/model/model_file.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <system_error>

#include "formats/builder/scene_builder.hpp"
#include "formats/model/assimp/assimp_model.hpp"
#include "formats/model/gltf/gltf_model.hpp"
#include "formats/text/text.hpp"
#include "formats/text/text_stream.hpp"
#include "platform/isolated.hpp"
#include "platform/paths.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

// A request is one of the first two, and the path. A reply is kRefused and a message, or kRead and a model.
constexpr char kBoxesOnly = 'b';
constexpr char kWithTriangles = 't';
constexpr char kRefused = '!';
constexpr char kRead = '=';

constexpr std::array<std::string_view, 3> kGltfEndings = {".gltf", ".glb", ".vrm"};

bool isGltfEnding(const std::string& ending) { return std::ranges::count(kGltfEndings, ending) > 0; }

Model importModel(const std::string& path, bool triangles, [[maybe_unused]] std::atomic<float>& fraction) {
  if (isGltfEnding(lowerCase(platform::endingOf(path)))) {
    if (std::optional<Model> model = importGltf(path, triangles, fraction)) return std::move(*model);
  }
#if CULLSCOPE_HAS_ASSIMP
  return importWithAssimp(path, triangles, fraction);
#else
  throw scene::InputError(path, "", "this format needs Assimp, and cullscope was built without it",
                          "Convert the model to glTF 2, or install Assimp and build cullscope again");
#endif
}

std::string replyFor(const std::string& request, std::atomic<float>& fraction) {
  try {
    return kRead + packModel(importModel(request.substr(1), request[0] == kWithTriangles, fraction));
  } catch (const scene::InputError& error) {
    return kRefused + std::string(error.what());
  }
}

const platform::IsolatedJob kImportJob("import-model", replyFor);

// An InputError whose message was put together in the child.
scene::InputError relayed(const std::string& message) {
  scene::InputError error("", "", "", "");
  static_cast<std::runtime_error&>(error) = std::runtime_error(message);
  return error;
}

Model importInChild(const std::string& path, const scene::Progress& progress, bool triangles) {
  std::optional<std::string> reply;
  try {
    reply = kImportJob.run((triangles ? kWithTriangles : kBoxesOnly) + path,
                           [&](float fraction) { progress("Reading the model", fraction); });
  } catch (const std::system_error& error) {
    throw scene::InputError(path, "",
                            "no process can be started to read the model (" + error.code().message() + ")",
                            "Free some memory and try again");
  }
  if (reply && reply->starts_with(kRefused)) throw relayed(reply->substr(1));
  if (reply && reply->starts_with(kRead)) {
    if (std::optional<Model> model = unpackModel(std::string_view(*reply).substr(1)))
      return std::move(*model);
  }
  throw scene::InputError(path, "", "the model is so damaged or so large that its importer stopped",
                          kModelRemedy);
}

}  // namespace

bool isModelEnding(const std::string& ending) {
#if CULLSCOPE_HAS_ASSIMP
  return isGltfEnding(ending) || isAssimpEnding(ending);
#else
  // These get the message that Assimp is missing, and not one about tables.
  constexpr std::array<std::string_view, 10> kCommon = {".obj", ".fbx", ".dae",   ".ifc", ".stl",
                                                        ".ply", ".3ds", ".blend", ".3mf", ".dxf"};
  return isGltfEnding(ending) || std::ranges::count(kCommon, ending) > 0;
#endif
}

scene::Scene readModel(const std::string& path, const scene::Progress& progress, const ReadOptions& options) {
  if (std::fgetc(openInput(path).get()) == EOF)
    throw scene::InputError(path, "", "the file is empty", "Export the model again");
  Model model = importInChild(path, progress, options.meshes);

  SceneBuilder builder(path, options);
  for (const std::string& warning : model.warnings) builder.warn(warning);
  if (model.space.up_is_known) builder.stateUp(model.space.up);
  builder.stateUnit(model.space.unit);
  const auto check = [&](const std::optional<Refusal>& refusal, const char* noun, const std::string& name) {
    if (refusal) throw scene::InputError(path, noun + inQuotes(name), refusal->problem, refusal->remedy);
  };
  for (const Model::Instance& instance : model.instances) {
    const cull::DAabb& bounds = model.bounds.at(instance.mesh);
    check(builder.add(BoxParts{
              .name = instance.name, .min = bounds.min, .max = bounds.max, .transform = instance.transform}),
          "node ", instance.name);
  }
  for (const scene::Camera& camera : model.cameras) check(builder.add(camera), "camera ", camera.name);

  scene::Scene scene = builder.finish(Framing::Close);
  if (model.meshes.empty()) return scene;
  // Whoever looks at the meshes may want all of them, which the file's own cameras seldom show.
  if (!model.cameras.empty())
    scene.cameras.push_back(framingCamera(scene.boxes, scene.space, Framing::Close));
  for (std::size_t id = 0; id < model.instances.size(); ++id) {
    const std::uint32_t mesh = model.instances[id].mesh;
    if (!model.meshes.at(mesh).triangles.empty()) scene.mesh_indices.set(id, mesh);
  }
  scene.meshes = std::make_shared<const std::vector<scene::Mesh>>(std::move(model.meshes));
  return scene;
}

}  // namespace formats
