// The door to Assimp. A build without it leaves this folder's sources out.
#pragma once

#include <atomic>
#include <string>

#include "formats/model/content/model.hpp"

namespace formats {

/// `ending` is in lower case, with its dot.
bool isAssimpEnding(const std::string& ending);

/// Throws InputError, and may crash on a broken file.
Model importWithAssimp(const std::string& path, bool triangles, std::atomic<float>& fraction);

}  // namespace formats
