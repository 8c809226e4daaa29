#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/table/csv_field.hpp"
#include "formats/text/text.hpp"
#include "tools/audit/audit.hpp"
#include "wording/json_out.hpp"

namespace tools {
namespace {

std::size_t visibleCount(const Audit& audit) {
  return audit.kept + audit.missed.size() - audit.needless.size();
}

std::string_view confidenceOf(const Audit& audit) { return audit.sure ? "high" : "low"; }

void printFindings(std::ostream& out, std::string_view title, const std::vector<std::uint32_t>& ids,
                   const scene::Scene& scene) {
  constexpr std::size_t kShown = 20;
  out << fmt::format("\n{}: {}\n", title, ids.size());
  for (const std::uint32_t id : std::span(ids).first(std::min(ids.size(), kShown))) {
    out << fmt::format("  box {}{}{}\n", id, scene.names[id].empty() ? "" : " ",
                       scene.names[id].empty() ? "" : formats::inQuotes(scene.names[id]));
  }
  if (ids.size() > kShown)
    out << fmt::format("  and {} more; --format csv lists them all\n", ids.size() - kShown);
}

void printParagraph(std::ostream& out, std::string_view text) {
  constexpr std::size_t kWidth = 78;
  while (!text.empty()) {
    const std::size_t end =
        text.size() <= kWidth ? text.size() : std::min(text.rfind(' ', kWidth), text.size());
    out << "  " << text.substr(0, end) << '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

void printAuditText(std::ostream& out, const Audit& audit, const scene::Scene& scene) {
  out << fmt::format("Boxes: {}. Visible: {}. Kept by the engine: {}.\n", scene.boxes.size(),
                     visibleCount(audit), audit.kept);
  printFindings(out, "Missed (visible, but culled)", audit.missed, scene);
  printFindings(out, "Needless (hidden, but kept)", audit.needless, scene);
  out << "\nEvidence\n";
  printParagraph(out, audit.evidence);
  out << fmt::format("\nStage: {}\n", stageName(audit.stage));
  printParagraph(out, audit.fit);
  out << "\nLikely cause: " << audit.likely_cause << '\n';
  printParagraph(out, audit.advice);
  out << fmt::format("\nConfidence: {}\n", confidenceOf(audit));
  printParagraph(out, audit.certainty);
}

void printAuditCsv(std::ostream& out, const Audit& audit, const scene::Scene& scene) {
  out << "box,name,finding,likely_cause\n";
  for (const auto& [finding, ids] :
       {std::pair("missed", &audit.missed), std::pair("needless", &audit.needless)}) {
    for (const std::uint32_t id : *ids) {
      out << fmt::format("{},{},{},{}\n", id, formats::csvField(scene.names[id]), finding,
                         audit.likely_cause);
    }
  }
}

wording::Json fittedCameraJson(const Audit& audit) {
  if (!audit.fitted_camera) return nullptr;
  const cull::Camera lens = audit.fitted_camera->nearestLens();
  // An infinite far plane comes out as null.
  wording::Json json = {{"eye", wording::toJson(lens.eye)},
                        {"target", wording::toJson(lens.target)},
                        {"up", wording::toJson(lens.up)},
                        {"fov_y", lens.fov_y},
                        {"aspect", lens.aspect},
                        {"near", lens.z_near},
                        {"far", lens.z_far}};
  if (lens.ortho_height > 0) json["ortho_height"] = lens.ortho_height;
  if (glm::length(lens.shift) > 1e-4) json["shift"] = {lens.shift.x, lens.shift.y};
  return json;
}

void printAuditJson(std::ostream& out, const Audit& audit, const scene::Scene& scene) {
  out << fmt::format(
      "{{\"boxes\": {}, \"visible\": {}, \"kept\": {},\n \"missed\": [{}],\n \"needless\": [{}]",
      scene.boxes.size(), visibleCount(audit), audit.kept, fmt::join(audit.missed, ", "),
      fmt::join(audit.needless, ", "));
  const wording::Json diagnosis = {{"likely_cause", audit.likely_cause},
                                   {"advice", audit.advice},
                                   {"stage", stageName(audit.stage)},
                                   {"confidence", confidenceOf(audit)},
                                   {"rivals", audit.rivals},
                                   {"unexplained", audit.unexplained},
                                   {"evidence", audit.evidence},
                                   {"fit", audit.fit},
                                   {"certainty", audit.certainty},
                                   {"fitted_camera", fittedCameraJson(audit)}};
  for (const auto& member : diagnosis.items())
    out << fmt::format(",\n \"{}\": {}", member.key(), wording::dumped(member.value(), -1));
  out << "}\n";
}

}  // namespace

void printAudit(std::ostream& out, const Audit& audit, const scene::Scene& scene, wording::Format format) {
  switch (format) {
    case wording::Format::Text: printAuditText(out, audit, scene); break;
    case wording::Format::Csv: printAuditCsv(out, audit, scene); break;
    case wording::Format::Json: printAuditJson(out, audit, scene); break;
  }
}

}  // namespace tools
