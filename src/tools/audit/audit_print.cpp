#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/table/csv_field.hpp"
#include "formats/text/text.hpp"
#include "tools/audit/audit.hpp"

namespace tools {
namespace {

std::size_t visibleCount(const Audit& audit) {
  return audit.kept + audit.missed.size() - audit.needless.size();
}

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
  out << "\nLikely cause: " << audit.likely_cause << '\n';
  printParagraph(out, audit.advice);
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

void printAuditJson(std::ostream& out, const Audit& audit, const scene::Scene& scene) {
  out << fmt::format(
      "{{\"boxes\": {}, \"visible\": {}, \"kept\": {},\n \"missed\": [{}],\n \"needless\": [{}],\n "
      "\"likely_cause\": {},\n \"advice\": {}}}\n",
      scene.boxes.size(), visibleCount(audit), audit.kept, fmt::join(audit.missed, ", "),
      fmt::join(audit.needless, ", "), formats::jsonString(audit.likely_cause),
      formats::jsonString(audit.advice));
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
