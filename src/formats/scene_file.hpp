#pragma once

#include <string>
#include <string_view>

#include "formats/builder/read_options.hpp"
#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace formats {

/// Reads scene JSON, CSV, TSV or a model. Throws InputError.
scene::Scene readSceneFile(const std::string& path, const scene::Progress& progress = scene::ignoreProgress,
                           const ReadOptions& options = {});

/// Whether a file with this ending, such as ".GLB", is meant to be a scene.
bool readsEnding(const std::string& ending);

/// Reads scene JSON from memory; `source` names it in messages. Throws InputError.
scene::Scene parseSceneJson(std::string_view text, const std::string& source);

/// Writes JSON or CSV, by the path's ending. In JSON, `first` goes before the scene's own cameras.
/// Throws InputError.
void writeSceneFile(const scene::Scene& scene, const std::string& path,
                    const scene::Progress& progress = scene::ignoreProgress,
                    const scene::Camera* first = nullptr);

}  // namespace formats
