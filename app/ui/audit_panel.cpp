#include "ui/audit_panel.hpp"

#include <fmt/format.h>

#include "ui/lists.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/engine_audit.hpp"
#include "viewer/selection.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

void diagnosisPart(std::string_view title, std::string_view words) {
  ImGui::Spacing();
  text(title, kDimColor, Font::Small);
  wrapped(words, kTextColor, Font::Small);
}

void selectedVerdict(const viewer::EngineList& list, viewer::Selection& selection, const scene::Scene& scene,
                     std::uint32_t id) {
  const bool kept = list.kept.contains(id);
  const bool visible = list.visible.contains(id);
  const Rgb wrong = kept ? viewer::kFalsePositiveColor : viewer::kMissedColor;
  boxHeading(selection, id, kept ? (visible ? "kept" : "needless") : (visible ? "missed" : "culled"),
             kept == visible ? kDimColor : wrong);
  if (!scene.names[id].empty())
    textLine(fmt::format("“{}”", wording::printable(scene.names[id])), kDimColor, Font::Small);
  wrapped(fmt::format("The engine {} it, {} it is {}.", kept ? "keeps" : "culls",
                      kept == visible ? "and" : "but", visible ? "in view" : "out of view"));
  if (!list.audit.model || id >= list.boxes) return;
  const tools::Tested tested = list.audit.model(scene, id);
  note(tested.kept != kept ? "The fitted engine does not account for this verdict."
       : tested.kept       ? "The volume that it seems to test, drawn in violet, passes."
                           : fmt::format("The volume that it seems to test, drawn in violet, fails by {}.",
                                         wording::length(-tested.margin, scene.space.unitName())));
}

}  // namespace

void auditPanel(viewer::EngineAudit& audit) {
  if (audit.busy()) {
    const auto [stage, fraction] = audit.progress();
    ImGui::ProgressBar(static_cast<float>(fraction), {share(1), 0}, ("Audit: " + stage).c_str());
  }
  if (!audit.list()) return;
  const tools::Audit& found = audit.list()->audit;
  wrapped(fmt::format("Your engine: {} missed, {} needless.", wording::grouped(found.missed.size()),
                      wording::grouped(found.needless.size())),
          found.missed.empty() ? kTextColor : viewer::kMissedColor, Font::Bold);
  if (audit.outdated()) note("That is of the boxes as they were before they changed.");
  const float half = share(2);
  if (button("Engine", "Show your engine's verdicts, for the camera that was audited.", half, audit.shown()))
    audit.show(true);
  ImGui::SameLine();
  if (button("Algorithm", "Show the verdicts of one of the algorithms, for any camera.", half,
             !audit.shown()) &&
      audit.shown())
    audit.show(false);
}

void engineInspector(const viewer::EngineList& list, viewer::Selection& selection,
                     const scene::Scene& scene) {
  if (selection.id()) {
    selectedVerdict(list, selection, scene, *selection.id());
  } else {
    wrapped("Click any box to see the volume that the engine seems to test.");
  }
  const float half = share(2);
  if (button("Next missed", "M: go to a box that is in view, and that the engine culls.", half))
    selection.nextMissed();
  ImGui::SameLine();
  if (button("Next needless", "N: go to a box that is out of view, and that the engine keeps.", half))
    selection.nextFalsePositive();
}

void diagnosisPanel(const tools::Audit& audit) {
  const bool fault = audit.stage != tools::Stage::None && audit.stage != tools::Stage::Unknown;
  const std::string headline = fault ? fmt::format("Wrong {}: {}", stageName(audit.stage), audit.likely_cause)
                               : audit.stage == tools::Stage::Unknown ? "No cause found"
                               : audit.likely_cause == "none"         ? "Exact"
                                                                      : "Sound: " + audit.likely_cause;
  wrapped(headline + (audit.sure || audit.stage == tools::Stage::Unknown ? "" : "?"),
          fault ? viewer::kMissedColor : kTextColor, Font::Bold);
  diagnosisPart("Evidence", audit.evidence);
  diagnosisPart("Fit", audit.fit);
  diagnosisPart("Cause", audit.advice);
  diagnosisPart(audit.sure ? "Confidence: high" : "Confidence: low", audit.certainty);
}

}  // namespace ui
