#include "tools/audit/audit.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>

#include "cull/classify.hpp"
#include "tools/audit/fit.hpp"
#include "tools/audit/mistakes.hpp"
#include "tools/audit/report.hpp"

namespace tools {
namespace diagnosis {
namespace {

// Whether the list is what an exact test makes of the boxes, or of the objects in them.
bool isExact(const Frame& frame, const Audit& audit) {
  return audit.missed.empty() && std::ranges::all_of(audit.needless, [&](std::uint32_t id) {
           return cull::classify(frame.frustum, frame.scene.boxes[id]) != cull::Verdict::Outside;
         });
}

void diagnose(Frame& frame, Audit& audit, const scene::Progress& progress) {
  std::vector<Mistake> mistakes = cameraMistakes(frame);
  std::ranges::move(boundsMistakes(frame), std::back_inserter(mistakes));
  std::ranges::move(testMistakes(frame), std::back_inserter(mistakes));
  Verdict verdict = verdictOf(frame, theoriesOf(frame, mistakes, progress));
  Theory& theory = verdict.theory;
  const bool flawless = audit.missed.empty() && audit.needless.empty();
  if (flawless || (verdict.cause == &kSixPlanes && isExact(frame, audit))) {
    verdict.sure &= verdict.cause->stage == Stage::None;
    verdict.cause = &kExact;
  }

  audit.evidence = evidenceOf(frame, audit.missed, audit.needless);
  if (theory.faults.size() == 1 && theory.faults[0].mistake->camera) {
    Fitter fitter(frame, theory.shape, theory.faults);
    fitter.simplify();
    theory.faults = fitter.faults();
  }
  audit.unexplained = verify(frame, theory, progress);
  audit.stage = verdict.cause->stage;
  audit.likely_cause = verdict.cause->name;
  audit.sure = verdict.sure;
  for (const Cause* rival : verdict.rivals) audit.rivals.emplace_back(rival->name);
  audit.fit = fitOf(frame, verdict, audit.unexplained);
  audit.advice = verdict.cause->advice;
  audit.certainty = certaintyOf(verdict);
  if (audit.kept == 0 && !flawless)
    audit.advice += " The list is empty: check first that the engine did write it.";

  if (audit.stage == Stage::Unknown) return;
  const Engine engine = theory.engine(frame);
  audit.model = [engine, kept = frame.kept](const scene::Scene& scene, std::uint32_t id) {
    Volume volume = engine.volumeOf(bodyOf(scene, id));
    // Where the model leaves a radius in doubt, the verdict bounds it.
    if (!volume.has_box && !kept[id]) volume = volume.resized(1, -volume.doubt);
    return Tested{engine.inEffect(volume), engine.margin(volume), engine.margin(volume) >= 0};
  };
  if (engine.planes() != frame.planes && engine.camera().frustum().valid())
    audit.fitted_camera = engine.camera();
}

}  // namespace
}  // namespace diagnosis

Audit audit(const scene::Scene& scene, const scene::Camera& camera, const std::vector<std::uint32_t>& kept,
            const scene::Progress& progress) {
  constexpr std::uint32_t kBetweenReports = 1 << 14;
  const std::size_t count = scene.boxes.size();
  std::vector<bool> is_kept(count);
  for (const std::uint32_t id : kept) {
    assert(id < count);
    is_kept[id] = true;
  }
  Audit result;
  const cull::Frustum frustum = camera.frustum();
  std::vector<bool> visible(count);
  for (std::uint32_t id = 0; id < count; ++id) {
    if (id % kBetweenReports == 0) progress("Judging the boxes", static_cast<double>(id) / count);
    visible[id] = diagnosis::objectInView(scene, id, frustum);
    if (visible[id] != is_kept[id]) (visible[id] ? result.missed : result.needless).push_back(id);
    if (is_kept[id]) ++result.kept;
  }
  diagnosis::Frame frame(scene, camera, is_kept, visible);
  diagnosis::diagnose(frame, result, progress);
  return result;
}

}  // namespace tools
