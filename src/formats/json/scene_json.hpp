#pragma once

#include <ostream>

#include "formats/builder/read_options.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/scene.hpp"

namespace formats {

/// Throws InputError.
scene::Scene readSceneJson(TextStream& text, const ReadOptions& options = {});

/// `first` goes before the scene's own cameras.
void writeSceneJson(std::ostream& out, const scene::Scene& scene, const scene::Progress& progress,
                    const scene::Camera* first = nullptr);

}  // namespace formats
