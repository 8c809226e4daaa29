// The doors to meshoptimizer and Draco. Each takes its extension's object, and throws InputError.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/model/gltf/accessor.hpp"
#include "formats/model/gltf/value.hpp"

namespace formats::gltf {

inline constexpr std::array<std::string_view, 2> kMeshoptExtensions = {"EXT_meshopt_compression",
                                                                       "KHR_meshopt_compression"};
inline constexpr std::string_view kDracoExtension = "KHR_draco_mesh_compression";

std::string decodeMeshopt(const Value& extension, std::string_view bytes);

struct DracoMesh {
  std::optional<Accessor> indices;             ///< None for a cloud of points.
  std::map<std::size_t, Accessor> attributes;  ///< By Draco's id.
};

DracoMesh decodeDraco(const Value& extension, std::string_view bytes);

}  // namespace formats::gltf
