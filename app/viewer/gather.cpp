#include "viewer/gather.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>

#include "cull/classify.hpp"
#include "viewer/shown.hpp"

namespace viewer {
namespace {

// Screen units, as a radius. The boxes of a smaller node would all fall on the same few pixels.
constexpr double kSmallestOpenNode = 1.5;
// Nodes that touch the culling frustum count as this many times their size, so survivors are drawn first.
constexpr double kSurvivorWeight = 64;

}  // namespace

void sortNearToFar(std::vector<std::uint32_t>& ids, const scene::Boxes& boxes, const glm::dvec3& eye) {
  // The top bits of a float rise with it: eight steps to each doubling of the squared distance.
  constexpr int kShift = 20;
  std::vector<std::uint16_t> keys(ids.size());
  std::vector<std::uint32_t> next((1U << (31 - kShift)) + 1);
  std::visit(
      [&](const auto& values) {
        for (std::size_t i = 0; i < ids.size(); ++i) {
          const glm::dvec3 offset = cull::inspect::toDBox(values[ids[i]]).center - eye;
          const auto squared = static_cast<float>(
              std::min<double>(glm::dot(offset, offset), std::numeric_limits<float>::max()));
          keys[i] = static_cast<std::uint16_t>(std::bit_cast<std::uint32_t>(squared) >> kShift);
          ++next[keys[i]];
        }
      },
      boxes.values);
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  std::vector<std::uint32_t> sorted(ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) sorted[next[keys[i]]++] = ids[i];
  ids = std::move(sorted);
}

std::uint32_t firstBoxOf(const cull::inspect::Hierarchy& index, const cull::inspect::Node& node) {
  std::uint32_t id = cull::inspect::kNone;
  for (std::uint32_t i = 0; i < node.own_count && id == cull::inspect::kNone; ++i)
    id = index.idAt(node.first_slot + i);
  for (std::uint32_t i = 0; i < node.child_count && id == cull::inspect::kNone; ++i)
    id = firstBoxOf(index, index.node(node.first_child + i));
  return id;
}

Gathered gather(const Shown& shown, const Projection& projection, std::size_t budget) {
  const cull::inspect::Hierarchy& index = shown.world().hierarchy();
  const bool ghosts = shown.display.ghosts;
  const bool keeps_all = shown.audit.shown() || shown.culler().setup().algorithm == cull::Algorithm::None;
  // A small scene is drawn whole, however small its boxes look.
  const double smallest = index.size() <= budget ? 0 : kSmallestOpenNode;

  using Entry = std::pair<double, std::uint32_t>;
  std::priority_queue<Entry> open;
  open.emplace(cull::inspect::kInfinity, cull::inspect::kRoot);
  Gathered result;
  while (!open.empty() && open.top().first >= smallest && result.ids.size() + open.size() < budget) {
    const cull::inspect::Node node = index.node(open.top().second);
    open.pop();
    for (std::uint32_t slot = node.first_slot; slot < node.first_slot + node.own_count; ++slot) {
      if (const std::uint32_t id = index.idAt(slot); id != cull::inspect::kNone) result.ids.push_back(id);
    }
    for (std::uint32_t number = node.first_child; number < node.first_child + node.child_count; ++number) {
      const cull::inspect::Node child = index.node(number);
      if (child.irregular) {
        open.emplace(cull::inspect::kInfinity, number);
        continue;
      }
      const auto touches = [&](const cull::Frustum& frustum) {
        return cull::classify(frustum, child.bounds, cull::Algorithm::CenterExtent) != cull::Verdict::Outside;
      };
      if (!touches(projection.frustum())) continue;
      const bool has_survivors = touches(shown.culler().frustum());
      if (!has_survivors && !ghosts && !keeps_all) continue;
      const double radius = glm::length(cull::inspect::worldExtents(child.bounds));
      const double distance =
          std::max(glm::distance(child.bounds.center, projection.origin()) - radius, 1e-3 * radius);
      const double size = radius > 0 ? radius / projection.unitSize(distance) : 0;
      open.emplace(has_survivors ? size * kSurvivorWeight : size, number);
    }
  }
  for (; !open.empty(); open.pop()) result.nodes.push_back(index.node(open.top().second));
  return result;
}

}  // namespace viewer
