#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "scene/scene.hpp"
#include "wording/format.hpp"

namespace tools {

/// Another engine's list of kept boxes, held against the truth.
struct Audit {
  std::vector<std::uint32_t> missed;    ///< Visible, and culled by the engine. Ascending.
  std::vector<std::uint32_t> needless;  ///< Hidden, and kept by the engine. Ascending.
  std::string likely_cause;             ///< A short fixed name.
  std::string advice;                   ///< What that cause means and how to mend it.
  std::size_t kept = 0;                 ///< Boxes in the engine's list.
};

/// Box numbers or names, separated by white space or commas. Throws InputError.
std::vector<std::uint32_t> readKeptFile(const std::string& path, const scene::Scene& scene);

/// Every id in `kept` must be a box of the scene; order and repeats do not matter. The cause is "none" for a
/// right list and "unknown" if no known mistake reproduces it; docs/audit.md lists the others.
Audit audit(const scene::Scene& scene, const scene::Camera& camera, const std::vector<std::uint32_t>& kept);

void printAudit(std::ostream& out, const Audit& audit, const scene::Scene& scene, wording::Format format);

}  // namespace tools
