#include "viewer/engine_audit.hpp"

#include "viewer/cameras.hpp"
#include "viewer/culling.hpp"
#include "viewer/messages.hpp"

namespace viewer {

void EngineAudit::set(const std::vector<std::uint32_t>& kept) {
  list_ = {.audit = tools::audit(live_.scene(), cameras_.camera, kept), .camera = cameras_.camera};
  list_->kept.assign(live_.world().size(), kept);
  display_.color = ColorMode::Audit;
  cameras_.touring = false;
  culling_.touch();
  cameras_.showWholeFrustum();
}

void EngineAudit::load(const std::string& path) {
  messages_.command([&] { set(tools::readKeptFile(path, live_.scene())); });
}

}  // namespace viewer
