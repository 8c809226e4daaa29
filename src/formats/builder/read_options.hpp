#pragma once

#include <optional>

#include "scene/space.hpp"

namespace formats {

struct ReadOptions {
  /// Whether to keep a model's triangles too.
  bool meshes = false;
  /// In place of what the file says.
  std::optional<scene::UpAxis> up;
  std::optional<scene::Unit> unit;
};

}  // namespace formats
