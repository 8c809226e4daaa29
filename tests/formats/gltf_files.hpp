// Small glTF files, one for each form that moves geometry.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <type_traits>
#include <vector>

namespace gltf_test {

using nlohmann::json;

/// Starts with a node "thing", whose mesh is the triangle (0, 0, 0), (1, 0, 0), (0, 1, 1).
struct Gltf {
  Gltf() { primitive()["attributes"]["POSITION"] = accessor<float>({0, 0, 0, 1, 0, 0, 0, 1, 1}, "VEC3", 3); }

  json& node(std::size_t index = 0) { return root["nodes"][index]; }
  json& primitive() { return root["meshes"][0]["primitives"][0]; }

  template <class T>
  std::size_t view(const std::vector<T>& values) {
    root["bufferViews"].push_back(
        {{"buffer", 0}, {"byteOffset", binary.size()}, {"byteLength", values.size() * sizeof(T)}});
    binary.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
    binary.resize((binary.size() + 3) / 4 * 4);
    return root["bufferViews"].size() - 1;
  }

  template <class T>
  std::size_t accessor(const std::vector<T>& values, const char* type, std::size_t count,
                       bool normalized = false) {
    const int component =
        std::is_floating_point_v<T> ? 5126 : (sizeof(T) == 1 ? 5120 : 5122) + int{std::is_unsigned_v<T>};
    const std::size_t place = view(values);
    root["accessors"].push_back({{"bufferView", place},
                                 {"componentType", component},
                                 {"type", type},
                                 {"count", count},
                                 {"normalized", normalized}});
    return root["accessors"].size() - 1;
  }

  [[nodiscard]] std::string glb() const {
    json whole = root;
    if (!whole.contains("buffers")) whole["buffers"] = {{{"byteLength", binary.size()}}};
    std::string text = whole.dump();
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const auto word = [](std::size_t n) {
      return std::string{static_cast<char>(n), static_cast<char>(n >> 8), static_cast<char>(n >> 16),
                         static_cast<char>(n >> 24)};
    };
    return "glTF" + word(2) + word(28 + text.size() + binary.size()) + word(text.size()) + "JSON" + text +
           word(binary.size()) + std::string("BIN\0", 4) + binary;
  }

  json root = json::parse(
      R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"name": "thing", "mesh": 0}]})");
  std::string binary;
};

inline Gltf quantized() {
  Gltf file;
  file.primitive()["attributes"]["POSITION"] =
      file.accessor<std::int16_t>({0, 0, -32768, 9, 32767, 0, 0, 9, 0, 32767, 0, 9}, "VEC3", 3, true);
  file.root["bufferViews"].back()["byteStride"] = 8;
  file.node()["scale"] = {2, 3, 4};
  file.root["extensionsRequired"] = {"KHR_mesh_quantization", "KHR_texture_basisu"};
  return file;
}

/// Copy k is twice the size, turned by half a turn about Y, and at 10 k along X, under a node that is 5 up.
inline Gltf instanced(std::size_t count) {
  Gltf file;
  std::vector<float> moves(3 * count);
  std::vector<std::int8_t> turns(4 * count);
  for (std::size_t k = 0; k < count; ++k) {
    moves[3 * k] = static_cast<float>(10 * k);
    turns[4 * k + 1] = 127;
  }
  const json attributes = {{"TRANSLATION", file.accessor(moves, "VEC3", count)},
                           {"ROTATION", file.accessor(turns, "VEC4", count, true)},
                           {"SCALE", file.accessor(std::vector<float>(3 * count, 2), "VEC3", count)}};
  file.node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = attributes;
  file.node()["translation"] = {0, 5, 0};
  return file;
}

/// The first vertex follows a joint at (40, 0, 0), the second one at (40, 8, 0), and the third both. The
/// second joint was bound at (0, 2, 0). The node's own scale does not count.
inline Gltf skinned() {
  Gltf file;
  file.primitive()["attributes"]["JOINTS_0"] =
      file.accessor<std::uint8_t>({0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 9, 0}, "VEC4", 3);
  file.primitive()["attributes"]["WEIGHTS_0"] =
      file.accessor<float>({1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0}, "VEC4", 3);
  const std::size_t binds = file.accessor<float>(
      {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -2, 0, 1},
      "MAT4", 2);
  file.root["skins"][0] = {{"joints", {1, 2}}, {"inverseBindMatrices", binds}};
  file.node().update({{"skin", 0}, {"scale", {0.01, 0.01, 0.01}}});
  file.node(1) = {{"translation", {40, 0, 0}}, {"children", {2}}};
  file.node(2) = {{"translation", {0, 8, 0}}};
  return file;
}

/// A sparse target moves the second vertex by 8 along X. The mesh weighs it by a half, and a second node
/// by 1.
inline Gltf morphed() {
  Gltf file;
  const json sparse = {{"count", 1},
                       {"indices", {{"bufferView", file.view<std::uint8_t>({1})}, {"componentType", 5121}}},
                       {"values", {{"bufferView", file.view<float>({8, 0, 0})}}}};
  file.root["accessors"].push_back(
      {{"componentType", 5126}, {"type", "VEC3"}, {"count", 3}, {"sparse", sparse}});
  file.primitive()["targets"][0]["POSITION"] = 1;
  file.root["meshes"][0]["weights"] = {0.5};
  file.node(1) = {{"mesh", 0}, {"weights", {1}}};
  file.root["scenes"][0]["nodes"] = {0, 1};
  return file;
}

}  // namespace gltf_test
