// The reader of each format. scene_file.cpp chooses among them. All throw InputError.
#pragma once

#include "scene/io/text_stream.hpp"
#include "scene/scene.hpp"

namespace scene {

inline constexpr const char* kCodePageWarning =
    "the text is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.";

Scene readSceneJson(TextStream& text);
Scene readSceneCsv(TextStream& text);

/// `ending` is in lower case, with its dot.
bool isModelEnding(const std::string& ending);
Scene readModel(const std::string& path, const Progress& progress);

}  // namespace scene
