#include "shell/presenter.hpp"

#include <imgui_impl_opengl3.h>

#include "render/graphics_error.hpp"
#include "ui/teach.hpp"
#include "ui/theme.hpp"
#include "world/stopwatch.hpp"

namespace shell {

// On software OpenGL the overview costs a third of a frame. While the main view moves, it is drawn this
// seldom.
constexpr int kFramesInALaggingInset = 4;

Presenter::Presenter(viewer::Viewer& viewer, render::Smoothing smoothing)
    : viewer_(viewer), renderer_(smoothing), software_(smoothing == render::Smoothing::Filter) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  if (!ImGui_ImplOpenGL3_Init("#version 330 core")) {
    ImGui::DestroyContext();
    throw render::GraphicsError("The panels could not load OpenGL. Install libgl1.");
  }
}

Presenter::~Presenter() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

void Presenter::prepare(const Surface& surface) {
  if (surface.size != surface_.size) viewer_.document().cameras.windowResized();
  surface_ = surface;
  const float pixels = static_cast<float>(surface.pixels.x) / surface.size.x;
  if (ui::applyTheme(surface.scale, pixels) && font_sent_) {
#if IMGUI_VERSION_NUM < 19200  // Later versions keep the texture up to date themselves.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
  }
  ImGui_ImplOpenGL3_NewFrame();
  font_sent_ = true;
}

render::PixelRect Presenter::pixelsOf(const viewer::Rect& rect) const {
  const glm::vec2 pixels = glm::vec2(surface_.pixels) / surface_.size;
  return {glm::round(rect.corner * pixels), glm::max(glm::round(rect.size * pixels), 1.0F)};
}

bool Presenter::drawPicture(std::size_t picture, const viewer::Viewport& viewport, bool may_lag) {
  const glm::ivec2 size = pixelsOf(viewport.projection.rect()).size;
  const cull::inspect::LocalFrustum frustum = cull::inspect::localFrustum(viewport.projection.frustum());
  const PictureKey key{viewer_.document().culling.revision(),
                       viewer_.state.display,
                       viewer_.document().selection.id(),
                       viewport.kind,
                       frustum.origin,
                       frustum.clip,
                       size,
                       surface_.scale};
  const std::optional<PictureKey>& last = keys_[picture];
  if (last == key || (may_lag && last && last->kind == key.kind && last->size == key.size)) return false;
  const float pixels = static_cast<float>(surface_.pixels.x) / surface_.size.x;
  renderer_.draw(picture, builder_.build(viewer_.shown(), viewport, pixels, surface_.scale), size);
  keys_[picture] = key;
  return true;
}

void Presenter::present() {
  const ui::Layout parts = ui::withTeaching(layout(), viewer_.shown(), viewer_.state.panels.visible);
  ui::Views views{viewer::viewportOf(viewer_.shown(), parts.view, false, parts.stage), std::nullopt};
  if (parts.inset && !parts.diagram) views.inset = viewer::viewportOf(viewer_.shown(), *parts.inset, true);

  const world::Stopwatch watch;
  const bool main_drawn = drawPicture(0, views.main, false);
  const bool may_lag = software_ && main_drawn && ++frames_since_inset_ < kFramesInALaggingInset;
  const bool inset_drawn =
      views.inset &&
      drawPicture(1, *views.inset, may_lag && views.inset->kind == viewer::Viewport::Kind::Overview);
  if (inset_drawn || !may_lag) frames_since_inset_ = 0;

  // Clearing is the panels' background. It is far cheaper than ImGui's blended one on software OpenGL.
  renderer_.beginFrame(surface_.framebuffer, surface_.pixels, viewer::toVector(ui::kPanelColor));
  const render::PixelRect picture = pixelsOf(views.main.projection.rect());
  if (const render::PixelRect well = pixelsOf(parts.view); well != picture)
    renderer_.fill(well, viewer::toVector(ui::kWellColor) * 0.5F);
  renderer_.show(0, picture);
  if (views.inset) renderer_.show(1, pixelsOf(views.inset->projection.rect()));

  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = ui::im(surface_.size);
  io.DisplayFramebufferScale = ui::im(glm::vec2(surface_.pixels) / surface_.size);
  ImGui::NewFrame();
  ui::drawPanels(viewer_, fields, parts, views);
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  viewer_.document().culling.frameDrawn();
  if (!main_drawn && !inset_drawn) return;
  render::finishDrawing();
  viewer_.draw_milliseconds = watch.seconds() * 1e3;
}

render::Image renderStill(viewer::Viewer& viewer, glm::ivec2 size, std::optional<float> scale,
                          const std::function<void(double)>& before) {
  // ImGui sizes windows and tables from the frames before.
  constexpr int kFramesToSettle = 4;
  render::Target target;
  target.resize(size, 0, false);
  Presenter presenter(viewer, render::Smoothing::Multisample);
  const Surface surface{target.framebuffer(), size, size, scale.value_or(ui::scaleFor(size, 1))};
  presenter.prepare(surface);
  if (before) before(presenter.layout().view.aspect());
  for (int frame = 0; frame < kFramesToSettle; ++frame) {
    // The first drawing compiles the shaders. The status bar shows the second's time, and a graph of the
    // same view culled over and over.
    if (frame == 1 && viewer.state.panels.visible) presenter.forgetPictures();
    const bool fills_graph = frame == 2 && viewer.state.panels.visible;
    for (std::size_t i = 0; i < (fills_graph ? viewer::Flight::kRecentFrames : 1); ++i)
      viewer.settle(presenter.layout().view.aspect());
    presenter.prepare(surface);
    presenter.present();
  }
  return presenter.picture();
}

}  // namespace shell
