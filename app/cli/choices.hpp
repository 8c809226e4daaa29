// From the arguments to the scene, camera and setup that they ask for. All throw scene::InputError.
#pragma once

#include "cli/arguments.hpp"
#include "wording/format.hpp"
#include "world/open_scene.hpp"
#include "world/setup.hpp"

namespace cli {

world::SceneRequest requestOf(const Arguments& arguments);
unsigned threadsOf(const Arguments& arguments);
wording::Format formatOf(const Arguments& arguments);

/// `setup` with what the arguments say.
world::Setup setupOf(const Arguments& arguments, world::Setup setup = {});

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
