// From the arguments to the scene, camera and setup that they ask for. All throw scene::InputError.
#pragma once

#include "analysis/format.hpp"
#include "analysis/setup.hpp"
#include "cli/arguments.hpp"
#include "scene/open.hpp"

namespace cli {

scene::SceneRequest requestOf(const Arguments& arguments);
unsigned threadsOf(const Arguments& arguments);
analysis::Format formatOf(const Arguments& arguments);

/// `setup` with what the arguments say.
analysis::Setup setupOf(const Arguments& arguments, analysis::Setup setup = {});

/// The recorded flight if one is named, or else the scene's tour, which must not be empty.
scene::Tour tourOf(const Arguments& arguments, const scene::Scene& scene);

/// Whether the arguments say anything of the camera.
bool namesCamera(const Arguments& arguments);
/// Doubts about a matrix go to `warnings`.
scene::Camera cameraOf(const Arguments& arguments, const scene::Scene& scene,
                       std::vector<std::string>& warnings);
/// `camera` with the lens options alone.
scene::Camera withLensOptions(const Arguments& arguments, scene::Camera camera);

std::uint32_t boxOf(const std::string& option, const std::string& text, const scene::Scene& scene);

}  // namespace cli
