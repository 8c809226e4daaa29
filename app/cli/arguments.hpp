#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace cli {

enum class Command : std::uint8_t { View, Classify, Explain, Compare, Render, Export, Audit };

/// The command line as typed. values.hpp reads the values, so that each error names its option and a remedy.
struct Arguments {
  using Text = std::optional<std::string>;
  using Flag = std::optional<bool>;

  Command command = Command::View;
  std::string scene = "city";
  Text boxes, seed, bounds, threads, moving, up_axis, units;
  bool solid = false;

  Text algorithm, structure, plane_order, cached_radius, min_occluder;
  Flag simd, masking, coherency, octant, occlusion;

  Text camera, time, tour_file, eye, target, up, fov, aspect, near, far, ortho_height, shift, view_projection,
      matrix_order, planes, depth;
  bool walk = false;

  Text format, box, output, kept, frames;
  bool tour = false;

  Text size, scale, select, step, color, against, show, hide, node_depth, vertex_plane, observer_eye,
      observer_target, status;
  bool freeze = false;
  bool go_to = false;
  bool swap = false;
  bool no_ui = false;
  bool no_settings = false;
};

/// Nothing if it has answered --help or --version on `out`. Throws scene::InputError.
std::optional<Arguments> parseArguments(const std::vector<std::string>& words, std::ostream& out);

}  // namespace cli
