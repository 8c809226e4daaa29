#pragma once

#include <array>
#include <optional>

#include "render/renderer.hpp"
#include "ui/panels.hpp"
#include "viewer/viewer.hpp"

namespace shell {

/// Where a frame goes.
struct Surface {
  GLuint framebuffer = 0;
  glm::ivec2 pixels{0};
  glm::vec2 size{0};  ///< In the pointer's units, which on some screens are several pixels.
  float scale = 1;    ///< Of the panels.
};

/// Draws the viewer's whole frame, for a window and for a file alike. It owns ImGui's context, and needs an
/// OpenGL one.
class Presenter {
 public:
  Presenter(viewer::Viewer& viewer, render::Smoothing smoothing);
  Presenter(const Presenter&) = delete;
  Presenter& operator=(const Presenter&) = delete;
  ~Presenter();

  /// Call before a window's back end begins its frame, and before layout().
  void prepare(const Surface& surface);
  [[nodiscard]] ui::Layout layout() const { return ui::layoutOf(viewer_.state, surface_.size); }
  /// Draws the viewer as of its last advance().
  void present();
  /// Makes the next frame draw its pictures, changed or not.
  void forgetPictures() { keys_ = {}; }
  [[nodiscard]] render::Image picture() const { return renderer_.readFrame(); }

  ui::Fields fields;

 private:
  // All that a picture depends on: while that stays the same, it is not drawn again.
  struct PictureKey {
    std::uint64_t revision;
    viewer::Display display;
    std::optional<std::uint32_t> selected;
    viewer::Viewport::Kind kind;
    glm::dvec3 origin;
    glm::dmat4 clip;
    glm::ivec2 size;
    float scale;
    friend bool operator==(const PictureKey&, const PictureKey&) = default;
  };

  [[nodiscard]] render::PixelRect pixelsOf(const viewer::Rect& rect) const;
  bool drawPicture(std::size_t picture, const viewer::Viewport& viewport, bool may_lag);

  viewer::Viewer& viewer_;
  render::Renderer renderer_;
  viewer::ViewBuilder builder_;
  Surface surface_;
  std::array<std::optional<PictureKey>, render::Renderer::kPictures> keys_;
  bool font_sent_ = false;
  bool software_;
  int frames_since_inset_ = 0;
};

/// The viewer's frame once everything has settled, with no window. `before` is called with the main view's
/// aspect known, to set the viewer up. Needs an OpenGL context.
render::Image renderStill(viewer::Viewer& viewer, glm::ivec2 size, std::optional<float> scale,
                          const std::function<void(double aspect)>& before = {});

}  // namespace shell
