// The reader of each format. scene_file.cpp chooses among them. All throw InputError.
#pragma once

#include "formats/text/text_stream.hpp"
#include "scene/scene.hpp"

namespace formats {

inline constexpr const char* kCodePageWarning =
    "the text is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.";

scene::Scene readSceneJson(TextStream& text);
scene::Scene readSceneCsv(TextStream& text);

/// `ending` is in lower case, with its dot.
bool isModelEnding(const std::string& ending);
scene::Scene readModel(const std::string& path, const scene::Progress& progress);

}  // namespace formats
