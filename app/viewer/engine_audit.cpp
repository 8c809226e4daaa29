#include "viewer/engine_audit.hpp"

#include <algorithm>
#include <utility>

#include "viewer/cameras.hpp"
#include "viewer/culling.hpp"
#include "viewer/messages.hpp"

namespace viewer {

EngineList::EngineList(const scene::Scene& scene, scene::Camera audited,
                       const std::vector<std::uint32_t>& kept_ids, std::string file,
                       const scene::Progress& progress)
    : camera(std::move(audited)),
      path(std::move(file)),
      boxes(scene.boxes.size()),
      audit(tools::audit(scene, camera, kept_ids, progress)) {
  std::vector<std::uint32_t> ids = kept_ids;
  kept.assign(scene.boxes.size(), ids);
  ids.insert(ids.end(), audit.missed.begin(), audit.missed.end());
  drawn.assign(scene.boxes.size(), ids);
  std::erase_if(ids, [&](std::uint32_t id) { return std::ranges::binary_search(audit.needless, id); });
  visible.assign(scene.boxes.size(), ids);
}

EngineAudit::EngineAudit(const LiveWorld& live, Culling& culling, Cameras& cameras, Display& display,
                         Messages& messages)
    : live_(live),
      culling_(culling),
      cameras_(cameras),
      display_(display),
      messages_(messages),
      own_verdicts_wait_(!live.scene().kept.empty()) {}

void EngineAudit::set(std::vector<std::uint32_t> kept, std::string path) {
  job_.cancel();
  own_verdicts_wait_ = false;
  next_ = {std::move(kept), std::move(path)};
  cameras_.touring = cameras_.fit_aspect = false;
}

void EngineAudit::load(const std::string& path) {
  messages_.attempt([&] { set(tools::readKeptFile(path, live_.scene()), path); });
}

void EngineAudit::adopt(std::optional<EngineList> list) {
  job_.cancel();
  next_.reset();
  own_verdicts_wait_ = was_shown_ = false;
  list_ = std::move(list);
  audited_boxes_ = live_.version();
  fitted_volume_.reset();
  if (list_ && list_->audit.fitted_camera) {
    const cull::Frustum frustum = list_->audit.fitted_camera->frustum();
    fitted_volume_ = volumeOf(frustum, live_.surroundings().rangeFrom(frustum.origin()));
  }
  culling_.touch();
}

void EngineAudit::poll() {
  if (std::exchange(own_verdicts_wait_, false)) set(tools::keptInScene(live_.scene()));
  if (std::optional<EngineList> list = job_.take()) {
    adopt(std::move(list));
    show(true);
    cameras_.use(list_->camera);
    if (!cameras_.frozen) cameras_.showWholeFrustum();
  }
  if (!next_ || job_.busy()) return;
  job_.start([world = live_.share(), camera = cameras_.camera,
              request = *std::exchange(next_, std::nullopt)](const scene::Progress& progress) {
    return EngineList(world->scene(), camera, request.kept, request.path, progress);
  });
}

void EngineAudit::holdCamera() {
  if (cameras_.camera == list_->camera) return;
  if (was_shown_) {
    const cull::Camera now = cameras_.camera.nearestLens();
    const cull::Camera audited = list_->camera.nearestLens();
    const auto same = [](double a, double b) { return std::abs(a - b) <= 1e-6 * b; };
    const bool flown = !cameras_.frozen && !cameras_.touring && cameras_.camera.name == list_->camera.name &&
                       same(now.fov_y, audited.fov_y) && same(now.aspect, audited.aspect) &&
                       (now.eye != audited.eye || now.target != audited.target);
    if (!flown) {
      show(false);
      return messages_.say("The engine's verdicts are of another camera, so these are the algorithm's.");
    }
    cameras_.frozen = true;
    cameras_.observer = now;
    if (now.ortho_height == 0) cameras_.observer.z_far = cull::inspect::kInfinity;
  }
  cameras_.use(list_->camera);
}

void EngineAudit::advance(world::Setup& setup) {
  const bool chosen = std::exchange(algorithm_, setup.algorithm) != setup.algorithm || setup.occlusion;
  if (chosen && was_shown_ && shown()) show(false);
  messages_.attempt([&] { poll(); });
  if (display_.color == ColorMode::Audit && !list_) show(false);
  if (shown()) {
    holdCamera();
    cameras_.fit_aspect = false;
  }
  was_shown_ = shown() != nullptr;
  if (was_shown_) setup.occlusion = false;
}

}  // namespace viewer
