#pragma once

#include <ostream>
#include <string>

#include "formats/builder/read_options.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/scene.hpp"

namespace formats {

/// A table or, failing that, bounds as engines print them. Throws InputError.
scene::Scene readSceneCsv(TextStream& text, const ReadOptions& options = {});

/// Throws InputError, naming `path` and the first box that is turned or sheared, if there is one.
void checkFitsCsv(const scene::Scene& scene, const std::string& path);
/// The scene must pass checkFitsCsv().
void writeSceneCsv(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress);

}  // namespace formats
