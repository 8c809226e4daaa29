#pragma once

#include <map>

#include "render/view.hpp"
#include "scene/planet/planet.hpp"
#include "viewer/parts.hpp"
#include "viewer/projection.hpp"

namespace viewer {

/// One of the window's two pictures.
struct Viewport {
  enum class Kind : std::uint8_t {
    Camera,    ///< Through the culling camera: the survivors and nothing else.
    Observer,  ///< From outside, while that is frozen.
    Overview,  ///< From above.
  };

  Kind kind;
  Projection projection;
  bool inset = false;

  [[nodiscard]] bool outside() const { return kind != Kind::Camera; }
};

/// The picture for `area`. A camera with an aspect of its own is letterboxed within it. A lesson's subject
/// goes on the `stage`.
Viewport viewportOf(const Shown& shown, const Rect& area, bool inset, const std::optional<Rect>& stage = {});

/// Turns the viewer's results into what the renderer draws.
class ViewBuilder {
 public:
  /// The view refers to the viewer, and is good until that next changes. `pixels` is device pixels to a
  /// screen unit, and `scale` is the panels' own.
  render::View build(const Shown& shown, const Viewport& viewport, float pixels, float scale);

 private:
  void addOutside(render::View& view, const Shown& shown, const Viewport& viewport, float pixels,
                  float scale);
  void addTile(render::View& view, const Shown& shown, const Viewport& viewport, std::uint32_t id);

  std::weak_ptr<scene::Planet> planet_;
  std::map<scene::TileKey, scene::TileMesh> meshes_;
};

}  // namespace viewer
