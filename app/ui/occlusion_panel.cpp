#include <fmt/format.h>

#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/buffer_picture.hpp"
#include "viewer/culling.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using cull::inspect::PixelRect;

/// Pixels of the buffer, drawn across the panel.
class BufferView {
 public:
  /// `shape` is a pixel's width over its height.
  BufferView(const PixelRect& pixels, float shape, float tallest) : pixels_(pixels) {
    const float room = ImGui::GetContentRegionAvail().x;
    const float high = std::min(room / (shape * static_cast<float>(pixels.width())),
                                tallest / static_cast<float>(pixels.height()));
    cell_ = {high * shape, high};
    const glm::vec2 size = cell_ * glm::vec2(pixels.width(), pixels.height());
    corner_ = glm::floor(vec(ImGui::GetCursorScreenPos()) + glm::vec2((room - size.x) / 2, 0));
    ImGui::Dummy({room, size.y});
    fill(pixels, kWellColor);
  }

  void fill(const PixelRect& rect, Rgb color) const {
    const auto [from, to] = placeOf(rect);
    if (from.x < to.x && from.y < to.y)
      ImGui::GetWindowDrawList()->AddRectFilled(im(from), im(to), ink(color));
  }
  void frame(const PixelRect& rect, Rgb color) const {
    const auto [from, to] = placeOf(rect);
    ImGui::GetWindowDrawList()->AddRect(im(from - 1.0F), im(to + 1.0F), ink(color), 0, 0, 1.5F * scale());
  }
  void fill(const std::vector<viewer::Patch>& patches) const {
    for (const viewer::Patch& patch : patches) fill(patch.rect, patch.color);
  }

 private:
  [[nodiscard]] std::pair<glm::vec2, glm::vec2> placeOf(const PixelRect& rect) const {
    const auto at = [&](int x, int y) {
      return glm::round(corner_ + cell_ * glm::vec2(x - pixels_.left, pixels_.top + 1 - y));
    };
    return {at(rect.left, rect.top + 1), at(rect.right + 1, rect.bottom)};
  }

  PixelRect pixels_;
  glm::vec2 cell_{0};
  glm::vec2 corner_{0};
};

float pixelShape(const viewer::Culling& culling) {
  const cull::OcclusionBuffer& buffer = culling.culler().occlusion().buffer();
  const double aspect = culling.inputs() ? culling.inputs()->camera.nearestLens().aspect : 1;
  return static_cast<float>(std::clamp(aspect, 0.05, 20.0) * buffer.height() / buffer.width());
}

// A footprint with some of what is round it.
PixelRect surroundingsOf(const PixelRect& rect, const cull::OcclusionBuffer& buffer) {
  const int width = std::max({rect.width() * 3 / 2, rect.height() * 4, 40});
  const int across = (width - rect.width()) / 2;
  const int up = std::max((width * 2 / 5 - rect.height()) / 2, 3);
  return {std::max(rect.left - across, 0), std::min(rect.right + across, buffer.width() - 1),
          std::max(rect.bottom - up, 0), std::min(rect.top + up, buffer.height() - 1)};
}

}  // namespace

void occlusionSwitch(world::Setup& setup, const scene::Scene& scene) {
  checkbox("Occlusion", setup.occlusion,
           scene.planet ? "O: also cull the tiles that are behind the horizon."
                        : "O: also cull the boxes that solid boxes hide. None that can be seen is lost.");
}

void occlusionPanel(world::Setup& setup, viewer::Display& display, const viewer::Culling& culling,
                    const std::optional<tools::Explanation>& selected) {
  const world::Culler& culler = culling.culler();
  const world::Occlusion& occlusion = culler.occlusion();
  const std::string share = fmt::format("{} of the frustum's {}", wording::grouped(culler.occludedCount()),
                                        wording::grouped(culler.counters().kept));
  if (culler.world().scene().planet) {
    return note(occlusion.horizon() ? fmt::format("The horizon hides {}.", share)
                                    : "The camera is too near the ground, or under it, to have a horizon.");
  }
  if (!culler.world().scene().all_solid && culler.world().scene().solid.empty())
    return note(
        "No box here is solid, so none hides another. Give some \"solid\": true, or open it with --solid.");

  const cull::OcclusionBuffer& buffer = occlusion.buffer();
  const PixelRect whole{0, buffer.width() - 1, 0, buffer.height() - 1};
  const BufferView view(whole, pixelShape(culling), px(170));
  tooltip(
      "The occlusion buffer, with a colour for each occluder. A pixel is filled only if one covers all of "
      "it.");
  if (ImGui::IsItemVisible()) view.fill(culling.bufferPicture());
  if (selected && selected->cover && selected->cover->footprint)
    view.frame(selected->cover->footprint->rect, kTextColor);
  note(fmt::format(
      "{} {}.", wording::counted(occlusion.occluders().size(), "occluder hides", "occluders hide"), share));

  double percent = 100.0 * setup.min_occluder;
  if (slider("Smallest", percent, 0, 10, "%.1f%% of the view",
             "The size of the smallest occluder, each way. Smaller ones hide more, and take longer to draw."))
    setup.min_occluder = static_cast<float>(percent / 100);
  checkbox("Colour the occluders", display.occluders, "In the views too, paint each occluder as it is here.");
}

void coverDetails(const tools::Cover& cover, const viewer::Culling& culling) {
  if (!cover.footprint || !cover.inTheWay()) return;
  const world::Culler& culler = culling.culler();
  const PixelRect around = surroundingsOf(cover.footprint->rect, culler.occlusion().buffer());
  const BufferView view(around, pixelShape(culling), px(110));
  tooltip("The box's footprint on the occlusion buffer, and the occluders in front of it.");
  view.fill(viewer::footprintPicture(culler, around, *cover.footprint));
  view.frame(cover.footprint->rect, kTextColor);
  if (cover.hidden) return note("Every pixel of its footprint has something nearer.");
  swatch(viewer::kGapColor);
  text("Where it may get through", kDimColor, Font::Small);
}

}  // namespace ui
