#pragma once

#include <string>
#include <string_view>

#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace scene {

/// Reads scene JSON, CSV, TSV or a model. Throws InputError.
Scene readSceneFile(const std::string& path, const Progress& progress = ignoreProgress);

/// Reads scene JSON from memory; `source` names it in messages. Throws InputError.
Scene parseSceneJson(std::string_view text, const std::string& source);

/// Writes JSON or CSV, by the path's ending. In JSON, `first` goes before the scene's own cameras.
/// Throws InputError.
void writeSceneFile(const Scene& scene, const std::string& path, const Progress& progress = ignoreProgress,
                    const Camera* first = nullptr);

}  // namespace scene
