#include "formats/model/gltf/gltf_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "formats/model/content/model_builder.hpp"
#include "formats/model/content/optics.hpp"
#include "formats/model/gltf/codecs.hpp"
#include "formats/model/gltf/nodes.hpp"
#include "formats/model/gltf/primitive.hpp"
#include "formats/text/text.hpp"

namespace formats::gltf {
namespace {

constexpr std::array<std::string_view, 6> kAppliedExtensions = {
    "KHR_mesh_quantization", kInstancingExtension,  kVisibilityExtension,
    kDracoExtension,         kMeshoptExtensions[0], kMeshoptExtensions[1]};
// An extension with one of these in its name changes how things look, and not where they are.
constexpr std::array<std::string_view, 6> kAppearanceWords = {
    "_materials_", "_texture_", "_lights_", "_technique", "_xmp", "_animation_pointer"};

bool isUnderstood(std::string_view extension) {
  const auto holds = [&](std::string_view word) { return extension.find(word) != std::string_view::npos; };
  return std::ranges::count(kAppliedExtensions, extension) > 0 ||
         (std::ranges::any_of(kAppearanceWords, holds) && !holds("displacement"));
}

// Its place stands in for a missing name.
std::string nameOrPlace(const Value& object) {
  const std::string_view name = object["name"].isText() ? object["name"].text() : "";
  return name.empty() ? object.path() : std::string(trimmed(name.substr(0, name.find('\0'))));
}

Optics opticsOf(const Value& camera) {
  Optics optics{.orthographic = camera["type"].text() == "orthographic"};
  const Value lens = camera[optics.orthographic ? "orthographic" : "perspective"];
  const auto number = [&](std::string_view key) {
    return lens[key] ? std::optional(lens[key].number()) : std::nullopt;
  };
  optics.z_near = number("znear");
  optics.z_far = number("zfar");
  if (optics.orthographic) {
    optics.half_width = std::abs(number("xmag").value_or(0));
    optics.half_height = std::abs(number("ymag").value_or(0));
  } else {
    optics.half_height = halfSizeOfAngle(std::min(glm::degrees(number("yfov").value_or(0)), 180.0));
    optics.aspect = number("aspectRatio");
  }
  return optics;
}

class SceneReader {
 public:
  SceneReader(Container container, bool triangles)
      : root_(std::move(container.root)),
        buffers_(std::move(container.binary)),
        builder_(root_.source(), triangles) {}

  Model read(std::atomic<float>& fraction) {
    checkExtensions();
    const Value scene = root_["scene"] ? root_["scene"].in("scenes") : root_["scenes"].at(0);
    if (root_["scenes"].size() > 1)
      builder_.warn(fmt::format("of {} scenes, only {} is read.", root_["scenes"].size(),
                                inQuotes(nameOrPlace(scene))));
    builder_.noteAnimations(root_["animations"].size());
    const std::vector<PlacedNode> nodes = nodesOfScene(root_, scene);
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const Value node = root_["nodes"].at(nodes[k].index);
      if (node["mesh"] && nodes[k].visible) addMeshOf(node, nodes[k].world);
      if (node["camera"])
        builder_.addCamera(nameOrPlace(node), lensOf(opticsOf(node["camera"].in("cameras")), nodes[k].world));
      fraction = static_cast<float>(k) / static_cast<float>(nodes.size());
    }
    // The specification says Y and metres. But converted data often keeps its Z, which a camera then shows.
    return builder_.finish({});
  }

 private:
  // A mesh, its morph weights and, if it is skinned, a number of its own.
  using PoseKey = std::tuple<std::size_t, std::vector<double>, std::optional<std::size_t>>;

  void checkExtensions() {
    for (const Value& name : root_["extensionsRequired"].items()) {
      if (isUnderstood(name.text())) continue;
      name.fail(fmt::format("the model needs the extension {}, which cullscope lacks", inQuotes(name.text())),
                "Export it again without that extension");
    }
    for (const Value& name : root_["extensionsUsed"].items()) {
      if (!isUnderstood(name.text()))
        builder_.warn(fmt::format("the extension {} is ignored.", inQuotes(name.text())));
    }
  }

  // The builder's number for each primitive that has vertices.
  const std::vector<std::uint32_t>& posedPrimitives(const Value& node, const glm::dmat4& world) {
    const Value mesh = node["mesh"].in("meshes");
    const Value skin = node["skin"];
    const std::vector<double> weights = (node["weights"] ? node : mesh)["weights"].numbers();
    // What no joint moves stays with the node, so a skinned mesh is not shared.
    const auto [entry, fresh] = posed_.try_emplace(
        {node["mesh"].whole(), weights, skin ? std::optional(posed_.size()) : std::nullopt});
    if (!fresh) return entry->second;
    if (skin && worlds_.empty()) worlds_ = worldsOfAllNodes(root_);
    const std::vector<glm::dmat4> joints =
        skin ? jointTransforms(buffers_, skin.in("skins"), worlds_) : std::vector<glm::dmat4>();
    if (skin && joints.empty()) skin.fail("the skin has no joints");
    const Value primitives = mesh["primitives"];
    for (std::size_t k = 0; k < primitives.size(); ++k) {
      PosedMesh posed =
          readPrimitive(buffers_, primitives.at(k), {weights, joints, world}, builder_.wantsTriangles());
      posed.name = primitives.size() > 1 ? fmt::format("{}-{}", nameOrPlace(mesh), k) : nameOrPlace(mesh);
      if (const auto number = builder_.addMesh(std::move(posed))) entry->second.push_back(*number);
    }
    return entry->second;
  }

  void addMeshOf(const Value& node, const glm::dmat4& world) {
    const std::vector<std::uint32_t>& primitives = posedPrimitives(node, world);
    const bool several = node["mesh"].in("meshes")["primitives"].size() > 1;
    std::string name = nameOrPlace(node);
    if (name.starts_with("nodes[")) name.clear();
    const glm::dmat4 base = node["skin"] ? glm::dmat4(1) : world;
    const std::vector<glm::dmat4> instances = instanceTransforms(buffers_, node);
    builder_.expectInstances(instances.size() * primitives.size());
    for (const glm::dmat4& instance : instances) {
      for (const std::uint32_t primitive : primitives)
        builder_.addInstance(name, several, primitive, base * instance);
    }
  }

  Value root_;
  Buffers buffers_;
  ModelBuilder builder_;
  std::vector<glm::dmat4> worlds_;  // Of all nodes, once a skin needs them.
  std::map<PoseKey, std::vector<std::uint32_t>> posed_;
};

}  // namespace
}  // namespace formats::gltf

namespace formats {

std::optional<Model> importGltf(const std::string& path, bool triangles, std::atomic<float>& fraction) {
  std::optional<gltf::Container> container = gltf::readContainer(path);
  if (!container) return std::nullopt;
  return gltf::SceneReader(std::move(*container), triangles).read(fraction);
}

}  // namespace formats
