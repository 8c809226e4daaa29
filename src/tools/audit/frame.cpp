#include "tools/audit/frame.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "scene/random.hpp"

namespace tools::diagnosis {
namespace {

// An engine rounds a coordinate, a matrix element, their product and a sum or two: each by half an epsilon.
constexpr double kEngineRounding = 2.5 * std::numeric_limits<float>::epsilon();

// Takes an even share from each of six groups: kept or culled; and wrong, right but close, or plainly right.
std::vector<std::uint32_t> chosenIds(const Frame& frame) {
  constexpr std::size_t kGroups = 6;
  constexpr std::size_t kEach = 500;
  constexpr double kClose = 3;  // In box sizes.
  const std::size_t count = frame.scene.boxes.size();
  std::vector<std::uint32_t> ids;
  scene::Random random(count);
  if (count <= kGroups * kEach) {
    ids.resize(count);
    std::iota(ids.begin(), ids.end(), 0);
  } else {
    std::array<std::vector<std::uint32_t>, kGroups> groups;
    std::array<int, kGroups> seen{};
    for (std::uint32_t id = 0; id < count; ++id) {
      const cull::DBox box = frame.scene.boxes[id];
      double inside = cull::inspect::kInfinity;
      for (const glm::dvec4& plane : frame.planes) inside = std::min(inside, distanceTo(plane, box.center));
      const bool close = std::abs(inside) < kClose * glm::length(cull::inspect::worldExtents(box));
      const int group = (frame.kept[id] ? 3 : 0) + (frame.kept[id] != frame.visible[id] ? 0 : close ? 1 : 2);
      const std::size_t slot = random.below(++seen[group]);
      if (groups[group].size() < kEach) {
        groups[group].push_back(id);
      } else if (slot < kEach) {
        groups[group][slot] = id;
      }
    }
    for (const auto& group : groups) ids.insert(ids.end(), group.begin(), group.end());
  }
  for (std::size_t i = 1; i < ids.size(); ++i) std::swap(ids[i], ids[random.below(static_cast<int>(i) + 1)]);
  return ids;
}

}  // namespace

double median(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

Frame::Frame(const scene::Scene& of, const scene::Camera& drawn_with, const std::vector<bool>& kept_flags,
             const std::vector<bool>& visible_flags)
    : scene(of),
      kept(kept_flags),
      visible(visible_flags),
      camera(drawn_with),
      lens(camera.nearestLens()),
      frustum(camera.frustum()),
      planes(planesOf(frustum)) {
  std::vector<double> sizes;
  std::vector<double> distances;
  double reached = 0;
  for (const std::uint32_t id : chosenIds(*this)) {
    const Sample& sample = samples.emplace_back(sampleOf(id));
    any_missed |= sample.missed();
    sizes.push_back(sample.size);
    distances.push_back(glm::distance(sample.box.center, lens.eye) + sample.size);
    if (sample.kept || sample.visible) reached = std::max(reached, distances.back());
  }
  if (!samples.empty()) {
    usual_size = median(sizes);
    usual_distance = median(distances);
  }
  farthest = reached > 0 ? reached : usual_distance;
  // A float matrix holds the far plane as the difference of two rows, which is near / far of their size.
  if (perspective() && frustum.has(cull::Plane::Far) && std::isfinite(lens.z_far))
    far_rounding = kEngineRounding * (lens.z_far + cull::inspect::norm1(lens.eye)) * lens.z_far / lens.z_near;
}

Sample Frame::sampleOf(std::uint32_t id) const {
  using cull::inspect::norm1;
  // Gives a point a size, as margins are measured in sizes.
  constexpr double kLeastAngle = 1e-4;
  const cull::DBox box = scene.boxes[id];
  const double size = cornerDistance(box);
  const double distance =
      perspective() ? std::max({glm::distance(box.center, lens.eye), size, lens.z_near}) : lens.ortho_height;
  return {.id = id,
          .body = bodyOf(scene, id),
          .box = box,
          .kept = kept[id],
          .visible = visible[id],
          .size = std::max(size, kLeastAngle * distance),
          .distance = distance,
          .rounding = kEngineRounding *
                      (norm1(box.center) + norm1(lens.eye) + norm1(cull::inspect::worldExtents(box)))};
}

}  // namespace tools::diagnosis
