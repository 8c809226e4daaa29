#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "scene/progress.hpp"
#include "scene/scene.hpp"
#include "tools/audit/cause.hpp"
#include "tools/audit/volume.hpp"
#include "wording/format.hpp"

namespace tools {

/// What the fitted engine does with one box.
struct Tested {
  diagnosis::Volume volume;
  double margin = 0;  ///< About how far the volume is from being culled; below 0 if it is.
  bool kept = false;
};

/// Another engine's list of kept boxes, held against the truth. docs/audit.md has the method and the causes.
struct Audit {
  std::vector<std::uint32_t> missed;    ///< Visible, and culled by the engine. Ascending.
  std::vector<std::uint32_t> needless;  ///< Hidden, and kept by the engine. Ascending.
  std::size_t kept = 0;                 ///< Boxes in the engine's list.

  Stage stage = Stage::Unknown;
  std::string likely_cause;         ///< A short fixed name.
  bool sure = false;                ///< Of the stage and the cause.
  std::vector<std::string> rivals;  ///< Other causes that the list allows.
  std::size_t unexplained = 0;      ///< Verdicts that the fitted engine does not reproduce.

  std::string evidence;   ///< Where the wrong boxes lie, and what they share.
  std::string fit;        ///< What the engine seems to do.
  std::string advice;     ///< What the cause means and how to mend it.
  std::string certainty;  ///< Why it is sure; or the rivals, and what would tell them apart.

  /// The camera that the engine seems to cull with, if that is at fault and is a camera at all.
  std::optional<scene::Camera> fitted_camera;
  /// The fitted engine, to run on a box of the audited scene. Empty if none fits.
  std::function<Tested(const scene::Scene&, std::uint32_t)> model;
};

/// Box numbers or names, or a 0, 1, true or false for each box. Throws InputError.
std::vector<std::uint32_t> readKeptFile(const std::string& path, const scene::Scene& scene);

/// The boxes whose `kept` is true. Throws InputError unless every box has one.
std::vector<std::uint32_t> keptInScene(const scene::Scene& scene);

/// Every id in `kept` must be a box of the scene; order and repeats do not matter.
Audit audit(const scene::Scene& scene, const scene::Camera& camera, const std::vector<std::uint32_t>& kept,
            const scene::Progress& progress = scene::ignoreProgress);

void printAudit(std::ostream& out, const Audit& audit, const scene::Scene& scene, wording::Format format);

}  // namespace tools
