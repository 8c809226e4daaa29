#include <fmt/format.h>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/cameras.hpp"
#include "viewer/engine_audit.hpp"
#include "wording/words.hpp"

namespace ui {

void auditPanel(const viewer::EngineAudit& audit, viewer::Cameras& cameras) {
  if (!audit.list()) return;
  const tools::Audit& found = audit.list()->audit;
  wrapped(fmt::format("Your engine: {} missed, {} needless.", wording::grouped(found.missed.size()),
                      wording::grouped(found.needless.size())),
          found.missed.empty() ? kTextColor : viewer::kMissedColor, Font::Bold);
  note(found.advice);
  if (cameras.camera != audit.list()->camera &&
      button("Back to the audited camera", "The list was audited for another camera than the present one.",
             share(1))) {
    cameras.use(audit.list()->camera);
    cameras.fit_aspect = false;
  }
}

}  // namespace ui
