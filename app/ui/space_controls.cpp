#include "formats/builder/framing.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/cameras.hpp"
#include "viewer/live_world.hpp"

namespace ui {

void spaceControls(viewer::LiveWorld& live, viewer::Cameras& cameras) {
  const scene::Scene& scene = live.scene();
  if (scene.kind != scene::Scene::Kind::File) return;
  scene::Space space = scene.space;
  field("Up, unit");
  const float width = share(2);
  ImGui::SetNextItemWidth(width);
  combo("up", space.up, scene::kUpAxisNames,
        "The axis that points up. It turns the view, and changes no number.");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(width);
  combo("units", space.unit, scene::kUnitNames, "What the scene's lengths are called. It changes no number.");
  if (space == scene.space) return;
  if (space.up != scene.space.up) {
    space.up_is_known = true;
    // A camera of the user's own stays as it is.
    if (cameras.camera.name == formats::kFramingCameraName)
      cameras.use(formats::framingCamera(scene.boxes, space,
                                         scene.meshes ? formats::Framing::Close : formats::Framing::Wide));
  }
  live.setSpace(space);
}

}  // namespace ui
