#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "formats/model/content/model.hpp"

namespace formats {

/// Reads glTF 2, as text or binary. Nothing for glTF 1, which is another format. Throws InputError.
std::optional<Model> importGltf(const std::string& path, bool triangles, std::atomic<float>& fraction);

}  // namespace formats
