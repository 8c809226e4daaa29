#include "scene/city/traffic.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "scene/city/builder.hpp"

namespace scene {
namespace city {
namespace {

float perimeter(const Rect& rect) { return 2 * (rect.size().x + rect.size().y); }

/// The point `distance` metres round the edge of `rect`, which may be up to a lap before or after the first.
glm::vec2 roundTheEdge(const Rect& rect, float distance) {
  const float lap = perimeter(rect);
  const glm::vec2 size = rect.size();
  if (distance < 0) distance += lap;
  if (distance >= lap) distance -= lap;
  const auto covered = [&](float before, float side) { return std::clamp(distance - before, 0.0F, side); };
  return rect.min + glm::vec2(covered(0, size.x) - covered(lap / 2, size.x),
                              covered(size.x, size.y) - covered(lap / 2 + size.x, size.y));
}

/// The right-hand lane round some blocks of `district`, or nothing if the river is in the way.
std::optional<Rect> streetCircuit(const Plan& plan, const District& district, Random& dice) {
  glm::ivec2 first = district.first;
  glm::ivec2 end = district.end;
  if (district.onMainGrid() && dice.chance(0.7F)) {
    for (const int axis : {0, 1}) {
      first[axis] += dice.below(end[axis] - first[axis]);
      end[axis] -= dice.below(end[axis] - first[axis]);
    }
  }
  const Rect streets = Plan::area(first, end);
  // The bridges' ramps reach this far along the avenues.
  if (!plan.dry({}, streets, 320 * plan.spread())) return std::nullopt;
  const bool on_avenues = first == district.first && end == district.end;
  return streets.inset(on_avenues && dice.chance(0.5F) ? 9.5F : 4);
}

}  // namespace

void addVehicles(Builder& out, const Plan& plan, std::size_t count) {
  constexpr std::array kPaints = {Material::Vehicle, Material::Vehicle, Material::Steel, Material::Crane};
  constexpr glm::vec3 kCar{2.3F, 0.85F, 1};
  constexpr glm::vec3 kBus{5.8F, 1.6F, 1.3F};
  Random dice = plan.random(Stream::Traffic);
  const glm::ivec2 districts = plan.endDistrict() - plan.firstDistrict();
  for (std::size_t i = 0; i < count; ++i) {
    const glm::ivec2 index =
        plan.firstDistrict() + glm::ivec2{dice.below(districts.x), dice.below(districts.y)};
    Mover vehicle{.half_size = dice.chance(0.25F) ? kBus : kCar, .start = dice.unit()};
    vehicle.y = vehicle.half_size.y + 0.2F;
    float metres_a_second = dice.between(8, 16);
    if (const auto circuit = streetCircuit(plan, plan.district(index), dice)) {
      vehicle.circuit = *circuit;
    } else {
      // Those with no way round take the nearest bridge instead. The city's edge has none.
      const int avenue = std::max(index.x, plan.firstDistrict().x + 1);
      const float x = static_cast<float>(plan.district({avenue, 0}).first.x) * kBlockPitch.x;
      vehicle.circuit = bridgeDeck(plan, x).inset(dice.chance(0.5F) ? 3 : 7);
      vehicle.y += bridgeDeckTop(plan);
      metres_a_second = 12;  // A bridge is too busy for overtaking.
    }
    vehicle.speed = metres_a_second / perimeter(vehicle.circuit);
    out.add(dice.pick(kPaints), vehicle);
  }
}

}  // namespace city

cull::Box Mover::at(double time) const {
  const double laps = start + speed * time;
  const auto lap = static_cast<float>(laps - std::floor(laps));
  glm::vec2 center = circuit.center();
  glm::vec2 forward;
  if (kind == Kind::Jib) {
    forward = city::heading(lap);
    center += forward * (half_size.x * 0.55F);
  } else {
    // Both axles stay on the circuit, which rounds its corners.
    const float distance = lap * city::perimeter(circuit);
    const glm::vec2 front = city::roundTheEdge(circuit, distance + half_size.x);
    const glm::vec2 rear = city::roundTheEdge(circuit, distance - half_size.x);
    center = (front + rear) * 0.5F;
    forward = glm::normalize(front - rear);
  }
  return {city::lifted(center, y),
          {city::lifted(forward * half_size.x),
           {0, half_size.y, 0},
           city::lifted(city::across(forward) * half_size.z)}};
}

bool Mover::awayAt(double time) const {
  constexpr double kCycleSeconds = 60;
  constexpr double kShareOnTheStreets = 0.85;
  const double cycles = time / kCycleSeconds + start * kShareOnTheStreets;
  return kind == Kind::Vehicle && cycles - std::floor(cycles) > kShareOnTheStreets;
}

Traffic::Traffic(std::vector<Mover> movers, std::uint32_t seed) : movers_(std::move(movers)) {
  Random dice(seed);
  for (auto left = static_cast<int>(movers_.size()); left > 1; --left) {
    std::swap(movers_[left - 1], movers_[dice.below(left)]);
  }
}

std::size_t Traffic::size() const { return movers_.size(); }

void Traffic::place(double time, std::size_t count, std::vector<std::uint32_t>& ids,
                    std::vector<cull::Box>& boxes) const {
  count = std::min(count, size());
  ids.resize(count);
  boxes.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    ids[i] = movers_[i].id;
    boxes[i] = movers_[i].at(time);
  }
}

std::vector<std::uint32_t> Traffic::awayAt(double time, std::size_t count) const {
  std::vector<std::uint32_t> ids;
  for (std::size_t i = 0; i < std::min(count, size()); ++i) {
    if (movers_[i].awayAt(time)) ids.push_back(movers_[i].id);
  }
  std::ranges::sort(ids);
  return ids;
}

}  // namespace scene
