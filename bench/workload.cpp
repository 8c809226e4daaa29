#include "workload.hpp"

#include <algorithm>
#include <cmath>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <numbers>
#include <optional>

#include "scene/city/city.hpp"

namespace bench {
namespace {

using cull::inspect::alignedBox;
using support::Random;

constexpr int kCameras = 24;
constexpr double kTurn = 2 * std::numbers::pi;

// Buildings on a square grid, row by row.
std::vector<cull::Box> grid(std::size_t count, Random& random) {
  constexpr double kPitch = 10;
  const auto side = static_cast<std::size_t>(std::ceil(std::sqrt(count)));
  const auto place = [&](std::size_t cell) { return (static_cast<double>(cell) - side / 2.0) * kPitch; };
  std::vector<cull::Box> boxes(count);
  for (std::size_t id = 0; id < count; ++id) {
    const glm::vec3 half{random.uniform(2, 4.5), random.logUniform(2, 30), random.uniform(2, 4.5)};
    boxes[id] = alignedBox(glm::vec3(place(id % side), half.y, place(id / side)), half);
  }
  return boxes;
}

// Balls of boxes in a slab 10 km wide. Sizes run from 1 mm to 1 km; each tenfold size is a quarter as common.
std::vector<cull::Box> clusters(std::size_t count, Random& random) {
  constexpr std::size_t kPerCluster = 500;
  std::vector<cull::Box> boxes;
  while (boxes.size() < count) {
    const glm::dvec3 middle = random.inCube(5000) * glm::dvec3(1, 0.2, 1);
    const double radius = random.logUniform(2, 500);
    for (std::size_t i = 0; i < kPerCluster && boxes.size() < count; ++i) {
      const double size = 1e-3 * std::pow(random.uniform(std::pow(4, -6), 1), -1 / std::log10(4));
      const glm::vec3 center = middle + random.direction() * random.uniform(0, radius);
      boxes.push_back(alignedBox(center, glm::vec3((random.inCube(0.1) + 0.4) * size)));
    }
  }
  return boxes;
}

std::vector<cull::Box> field(std::size_t count, Random& random) {
  std::vector<cull::Box> boxes(count);
  for (cull::Box& box : boxes) box = alignedBox(fieldBox(count, random).min + 1.5F, glm::vec3(1.5F));
  return boxes;
}

std::vector<cull::Box> shapesOf(const Recipe& recipe) {
  Random random(1);
  std::vector<cull::Box> boxes = recipe.scene == "grid"       ? grid(recipe.count, random)
                                 : recipe.scene == "field"    ? field(recipe.count, random)
                                 : recipe.scene == "clusters" ? clusters(recipe.count, random)
                                                              : std::get<0>(defaultCity().boxes.values);
  if (recipe.kind == "oriented" || recipe.kind == "sheared") {
    for (cull::Box& box : boxes) {
      const glm::mat3 turn = random.rotation();
      for (glm::vec3& axis : box.half_axes) axis = turn * axis;
      if (recipe.kind == "sheared")
        box.half_axes[1] += box.half_axes[0] * static_cast<float>(random.uniform(-2, 2));
    }
  }
  if (recipe.order == "shuffled") {
    for (std::size_t i = boxes.size(); i > 1; --i) std::swap(boxes[i - 1], boxes[random.below(i)]);
  }
  return boxes;
}

}  // namespace

cull::Aabb fieldBox(std::size_t count, Random& random) {
  const glm::vec3 corner = random.inCube(5 * std::sqrt(static_cast<double>(count))) * glm::dvec3(1, 0, 1);
  return {corner, corner + 3.0F};
}

Culler cullerOf(std::shared_ptr<const cull::BoxSet> set, const cull::Options& options) {
  return [set = std::move(set), options](const glm::mat4& camera, std::span<std::uint32_t> ids) {
    return set->cull(frustumOf(camera), ids, options);
  };
}

Workload::Workload(const Recipe& recipe) {
  std::vector<cull::Box> shapes = shapesOf(recipe);
  bounds.reserve(shapes.size());
  for (const cull::Box& box : shapes) bounds.push_back(cull::inspect::boundsOf(box));
  if (recipe.kind == "aligned") {
    boxes = bounds;
  } else if (recipe.kind == "double") {
    auto& wide = boxes.emplace<std::vector<cull::DAabb>>();
    for (const cull::Aabb& box : bounds) wide.push_back({box.min, box.max});
  } else {
    boxes = std::move(shapes);
  }
}

std::vector<glm::mat4> Workload::cameras(int percent) const {
  constexpr std::size_t kSample = 20'000;
  Random random(2);
  std::vector<cull::Aabb> sample;
  cull::DAabb extent = cull::inspect::kNoBounds;
  for (std::size_t i = 0; i < std::min(kSample, bounds.size()); ++i) {
    sample.push_back(bounds[bounds.size() > kSample ? random.below(bounds.size()) : i]);
    const glm::dvec3 center = cull::inspect::toDBox(sample.back()).center;
    cull::inspect::grow(extent, {center, center});
  }
  const cull::List list(sample);
  std::vector<std::uint32_t> ids(sample.size());
  const double width = extent.max.x - extent.min.x;

  std::vector<glm::mat4> matrices;
  for (int camera = 0; camera < kCameras; ++camera) {
    // From a ring near the scene's edge, above the roofs, looking inward and a little down.
    const double bearing = kTurn * camera / kCameras;
    const double heading = bearing + random.uniform(-0.3, 0.3);
    glm::dvec3 eye =
        (extent.min + extent.max) / 2.0 - glm::dvec3(std::cos(bearing), 0, std::sin(bearing)) * width * 0.45;
    eye.y = std::min(width / 10, 200.0) * random.uniform(0.2, 1);
    const glm::dvec3 forward(std::cos(heading), -random.uniform(0.05, 0.3), std::sin(heading));
    const glm::dmat4 view = glm::lookAt(eye, eye + forward, glm::dvec3(0, 1, 0));
    glm::mat4 matrix(1);
    double low = 2;
    double high = 2 * width;
    for (int step = 0; step < 20; ++step) {
      const double far = (low + high) / 2;
      matrix = glm::perspective(glm::radians(60.0), 16.0 / 9, 1.0, far) * view;
      const std::size_t kept = list.cull(frustumOf(matrix), ids);
      (kept * 100 < sample.size() * percent ? low : high) = far;
    }
    matrices.push_back(matrix);
  }
  return matrices;
}

const Workload& workloadOf(const Recipe& recipe) {
  static Recipe latest;
  static std::optional<Workload> workload;
  if (!workload || latest != recipe) workload.emplace(recipe);
  latest = recipe;
  return *workload;
}

const scene::Scene& defaultCity() {
  static const scene::Scene city = scene::makeCity(kMillion, 1);
  return city;
}

}  // namespace bench
