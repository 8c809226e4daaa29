#include <fmt/format.h>

#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using world::Option;

std::string_view whyOff(const world::Setup& setup, const world::Culler& culler, Option option) {
  return world::whyNot(option, setup, culler.world().scene(), culler.frustum());
}

std::string tipWith(std::string_view tip, std::string_view reason) {
  return reason.empty() ? std::string(tip) : fmt::format("{}\nNot now: {}.", tip, reason);
}

void planeOrder(world::Setup& setup, const world::Culler& culler) {
  cull::PlaneOrder& order = setup.plane_order;
  const std::string_view reason = whyOff(setup, culler, Option::PlaneOrder);
  ImGui::BeginDisabled(!reason.empty());
  field("Order");
  const float width = share(cull::kPlaneCount);
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i > 0) ImGui::SameLine();
    const std::string initial(1, static_cast<char>(std::toupper(name(order[i])[0])));
    ImGui::PushStyleColor(ImGuiCol_Text, ink(viewer::colorOf(order[i])));
    const std::string tip =
        fmt::format("The {} plane is tested at place {}. Click to put it first.", name(order[i]), i + 1);
    const bool pressed = button(initial.c_str(), tipWith(tip, reason), width);
    ImGui::PopStyleColor();
    const auto place = order.begin() + static_cast<std::ptrdiff_t>(i);
    if (pressed) std::rotate(order.begin(), place, place + 1);
  }
  ImGui::EndDisabled();
}

void cachedRadius(world::Setup& setup, const world::Culler& culler) {
  int& level = setup.cached_level;
  const std::string_view reason = whyOff(setup, culler, Option::CachedRadius);
  ImGui::BeginDisabled(!reason.empty());
  slider("Radius", level, cull::inspect::kNoCachedRadius, scene::kMaxTileLevel,
         level < 0 ? "not cached" : "cached at level %d",
         tipWith("Tiles below this level reuse their ancestor's abs(R * normal), padded by how far their "
                 "axes can drift.",
                 reason));
  ImGui::EndDisabled();
  if (!reason.empty()) return note(fmt::format("Cached radius: {}.", reason));
  if (level < 0) return;

  // A quadtree is small enough to cull twice more for this.
  const auto measure = [&](int at) {
    world::Setup other = setup;
    other.cached_level = at;
    cull::inspect::Work work;
    const std::size_t kept = culler.world().cull(culler.frustum(), other, {}, {.probe = {.work = &work}});
    return std::pair(kept, static_cast<double>(work.operations.multiplies));
  };
  const auto [kept, multiplies] = measure(level);
  const auto [plain_kept, plain_multiplies] = measure(cull::inspect::kNoCachedRadius);
  note(fmt::format("Saves {:.0f}% of the tiles' multiplies, and keeps {} more.",
                   plain_multiplies > 0 ? 100 * (1 - multiplies / plain_multiplies) : 0,
                   wording::grouped(kept - std::min(kept, plain_kept))));
}

}  // namespace

void optionsPanel(world::Setup& setup, const world::Culler& culler) {
  struct Switch {
    const char* label;
    Option option;
    bool* value;
    std::string_view tip;
  };
  const std::array<Switch, 5> switches = {{
      {"Tree", Option::Structure, &setup.tree,
       "Cull through a hierarchy of boxes. Off, every box is tested."},
      {"SIMD", Option::Simd, &setup.simd,
       "Filter 16 boxes at a time in floats, and leave only the doubtful ones to doubles."},
      {"Masking", Option::Masking, &setup.masking,
       "Children skip the planes that their parent is wholly inside."},
      {"Octant", Option::Octant, &setup.octant,
       "Try the three nearest planes first, and skip the others where that is safe."},
      {"Coherency", Option::Coherency, &setup.coherency,
       "Each box and node first tries the plane that rejected it last time."},
  }};
  const float start = ImGui::GetCursorPosX();
  std::string reasons;
  for (std::size_t i = 0; i < switches.size(); ++i) {
    const Switch& option = switches[i];
    const std::string_view reason = whyOff(setup, culler, option.option);
    if (i % 3 != 0) ImGui::SameLine(start + px(i % 3 == 1 ? 72 : 142));
    bool shown = *option.value && reason.empty();
    ImGui::BeginDisabled(!reason.empty());
    if (checkbox(option.label, shown, tipWith(option.tip, reason))) *option.value = shown;
    ImGui::EndDisabled();
    if (reason.empty()) continue;
    // Options that are off for one reason share a line.
    const std::size_t shared = reasons.find(fmt::format(": {}.", reason));
    shared != std::string::npos
        ? reasons.insert(shared, fmt::format(", {}", option.label))
        : reasons.append(fmt::format("{}{}: {}.", reasons.empty() ? "" : "\n", option.label, reason));
  }
  occlusionSwitch(setup, culler.world().scene());
  planeOrder(setup, culler);
  steadyNote("reasons", setup.algorithm == cull::Algorithm::None
                            ? "None of these applies: none tests nothing."
                            : reasons);
  if (culler.world().scene().planet) cachedRadius(setup, culler);
}

}  // namespace ui
