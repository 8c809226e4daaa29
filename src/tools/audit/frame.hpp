// One frame of another engine, as labelled data.
#pragma once

#include <cstdint>
#include <vector>

#include "tools/audit/objects.hpp"

namespace tools::diagnosis {

struct Sample {
  std::uint32_t id = 0;
  Body body;
  cull::DBox box;
  bool kept = false;
  bool visible = false;
  double size = 0;      ///< Half the box's diagonal; above 0.
  double distance = 0;  ///< The length that one radian spans there; above 0.
  double rounding = 0;  ///< How far floats may move it, as seen from the camera.

  [[nodiscard]] bool missed() const { return visible && !kept; }
  [[nodiscard]] bool needless() const { return kept && !visible; }
};

struct Frame {
  /// `kept` and `visible` have a flag for each box. They and the scene must outlive the frame.
  Frame(const scene::Scene& of, const scene::Camera& drawn_with, const std::vector<bool>& kept_flags,
        const std::vector<bool>& visible_flags);

  [[nodiscard]] Sample sampleOf(std::uint32_t id) const;
  [[nodiscard]] bool perspective() const { return lens.ortho_height == 0; }

  const scene::Scene& scene;
  const std::vector<bool>& kept;
  const std::vector<bool>& visible;
  scene::Camera camera;
  cull::Camera lens;  ///< The parameters nearest to `camera`.
  cull::Frustum frustum;
  Planes planes;

  /// All the boxes of a small scene. Of a large one, some of the wrong ones, of those near the frustum's
  /// surface, and of the rest. Shuffled, so that the first few stand for all.
  std::vector<Sample> samples;
  bool any_missed = false;
  double usual_size = 1;
  double usual_distance = 1;  ///< From the eye.
  double farthest = 1;        ///< Of the kept and the visible boxes.
  double far_rounding = 0;    ///< How far a float matrix may move the far plane.
};

/// The middle value; 0 if there is none.
double median(std::vector<double> values);

}  // namespace tools::diagnosis
