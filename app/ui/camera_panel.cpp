#include <fmt/format.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/cameras.hpp"
#include "viewer/live_world.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

void cameraChooser(viewer::Cameras& cameras, const viewer::LiveWorld& live) {
  if (!ImGui::BeginCombo("##cameras", "Cameras"))
    return tooltip("Put the culling camera where one of the scene's cameras is.");
  const std::vector<scene::Camera>& places = live.scene().cameras;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(places.size()));
  while (clipper.Step()) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      const scene::Camera& camera = places[static_cast<std::size_t>(i)];
      if (listItem(i, camera.name.empty() ? fmt::format("camera {}", i) : wording::printable(camera.name),
                   false))
        cameras.use(camera);
    }
  }
  ImGui::EndCombo();
}

// The control rests at zero, and each frame's drag is one more turn.
void turnControls(viewer::Cameras& cameras) {
  field("Turn");
  const float width = share(2);
  for (int axis = 0; axis < 2; ++axis) {
    if (axis > 0) ImGui::SameLine();
    float degrees = 0;
    ImGui::SetNextItemWidth(width);
    if (ImGui::DragFloat(axis == 0 ? "##yaw" : "##pitch", &degrees, 0.25F / scale(), 0, 0,
                         axis == 0 ? "← yaw →" : "↓ pitch ↑",
                         ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
      glm::dvec2 turn(0);
      turn[axis] = glm::radians(degrees);
      cameras.turn(turn);
    }
    tooltip("Drag sideways to turn the culling camera, frozen or not.");
  }
}

// Edits a copy of the lens, so that a matrix stays a matrix until something is really changed.
template <class Controls>
void editLens(viewer::Cameras& cameras, const viewer::LiveWorld& live, Controls controls) {
  const cull::Camera before = cameras.camera.nearestLens();
  cull::Camera lens = before;
  controls(lens, live.surroundings().rangeFrom(lens.eye));
  if (lens != before && cull::Frustum::fromCamera(lens).valid()) cameras.editLens() = lens;
}

void mainLensControls(cull::Camera& lens, double range, std::string_view unit) {
  const auto in_unit = [&](std::string_view number) { return fmt::format("{} {}", number, unit); };
  if (lens.ortho_height > 0) {
    slider("Height", lens.ortho_height, range * 1e-4, range * 4, in_unit("%.4g").c_str(),
           "The height of the orthographic view.", true);
  } else {
    slider("View", lens.fov_y, 1, 170, "%.0f°", "The vertical field of view.");
  }
  const double farthest = std::isfinite(lens.z_far) ? lens.z_far : range;
  double near = lens.z_near;
  if (slider("Near", near, 0.001, std::max(0.002, std::max(range, lens.z_near)),
             near < 100 ? in_unit("%.3g").c_str() : in_unit("%.0f").c_str(), "The near plane's distance.",
             true)) {
    lens.z_near = std::min(near, 0.99 * farthest);
  }
  double far = farthest;
  if (slider("Far", far, 0.01, std::max({0.02, 4 * range, farthest}),
             !std::isfinite(lens.z_far) ? "infinite"
             : far < 100                ? in_unit("%.3g").c_str()
                                        : in_unit("%.0f").c_str(),
             "The far plane's distance.", true)) {
    lens.z_far = std::max(far, 1.01 * lens.z_near);
  }
}

}  // namespace

void cameraPanel(viewer::Cameras& cameras, const viewer::LiveWorld& live) {
  const bool has_walk = !live.scene().walk.empty();
  const float width = share(has_walk ? 4 : 3);
  if (button("Freeze", "F: hold the culling camera still, and fly on to see it from outside.", width,
             cameras.frozen))
    cameras.setFrozen(!cameras.frozen);
  ImGui::SameLine();
  if (button("Frame", "V: freeze, and fly to where the whole frustum shows.", width))
    cameras.showWholeFrustum();
  ImGui::SameLine();
  ImGui::BeginDisabled(live.scene().tour.empty());
  if (button("Tour", live.scene().tour.empty() ? "This scene has no tour." : "Space: play or pause the tour.",
             width, cameras.touring))
    cameras.toggleTour();
  ImGui::EndDisabled();
  if (has_walk) {
    ImGui::SameLine();
    if (button("Walk", "K: tour the streets at eye height, where occlusion pays most.", width,
               cameras.walking))
      cameras.toggleWalk();
  }

  editLens(cameras, live, [&](cull::Camera& lens, double range) {
    mainLensControls(lens, range, live.scene().space.unitName());
  });
  steadyNote("matrix", cameras.camera.matrix
                           ? "This camera is a matrix. Changing its lens makes it the nearest ordinary one."
                           : "");
}

void lensPanel(viewer::Cameras& cameras, const viewer::LiveWorld& live) {
  editLens(cameras, live, [&](cull::Camera& lens, double range) {
    const float second_column = ImGui::GetCursorPosX() + px(118);
    bool ortho = lens.ortho_height > 0;
    if (checkbox("Orthographic", ortho, "A parallel projection, as for a shadow map.")) {
      if (!std::isfinite(lens.z_far)) lens.z_far = lens.z_near + range;
      lens.ortho_height =
          ortho ? std::min(lens.z_far, range) * std::tan(glm::radians(lens.fov_y) / 2) / 2 : 0;
      lens.z_near = std::max(lens.z_near, 1e-4 * lens.z_far);
    }
    ImGui::SameLine(second_column);
    bool infinite = !std::isfinite(lens.z_far);
    ImGui::BeginDisabled(ortho);
    if (checkbox("Infinite far", infinite,
                 ortho ? "An orthographic camera needs a far plane." : "Do without a far plane.")) {
      lens.z_far = infinite ? cull::inspect::kInfinity : lens.z_near + range / 4;
    }
    ImGui::EndDisabled();
    slider("Shift x", lens.shift.x, -2, 2, "%.2f", "Lens shift, in half widths of the view.");
    slider("Shift y", lens.shift.y, -2, 2, "%.2f", "Lens shift, in half heights of the view.");
    if (slider("Aspect", lens.aspect, 0.25, 4, "%.2f", "The view's width over its height.", true))
      cameras.fit_aspect = false;
    checkbox("Aspect follows the window", cameras.fit_aspect,
             "Take the main view's shape now, and when the window is resized. A panel that opens never "
             "changes it.");
  });
  turnControls(cameras);
  slider("Speed", cameras.speed, 0.001, 1000, "%.3g×",
         "Flying speed; Shift hurries. The wheel sets it too or, from outside, Shift and the wheel.", true);
  field("Go to");
  cameraChooser(cameras, live);
}

}  // namespace ui
