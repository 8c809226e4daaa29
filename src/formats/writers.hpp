// The writer of each format. scene_file.cpp chooses among them.
#pragma once

#include <ostream>
#include <string>

#include "scene/progress.hpp"
#include "scene/scene.hpp"

namespace formats {

void writeSceneJson(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress,
                    const scene::Camera* first = nullptr);

/// Throws InputError, naming `path` and the first box that is turned or sheared, if there is one.
void checkFitsCsv(const scene::Scene& scene, const std::string& path);
/// The scene must pass checkFitsCsv().
void writeSceneCsv(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress);

}  // namespace formats
