#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "tools/audit/report.hpp"
#include "wording/words.hpp"

namespace tools::diagnosis {
namespace {

// The plane that comes closest to culling a box, or culls it most clearly.
struct Closest {
  int plane = 0;
  double margin = cull::inspect::kInfinity;
};

double marginAt(const glm::dvec4& plane, const Sample& sample) {
  return distanceTo(plane, sample.box.center) + Volume{sample.box}.reach(plane);
}

Closest closestPlane(const Frame& frame, const Sample& sample) {
  Closest closest;
  for (int k = 0; k < cull::kPlaneCount; ++k) {
    const double margin = marginAt(frame.planes[k], sample);
    if (margin < closest.margin) closest = {k, margin};
  }
  return closest;
}

bool isSide(int plane) {
  return plane != static_cast<int>(cull::Plane::Near) && plane != static_cast<int>(cull::Plane::Far);
}

struct Places {
  std::array<std::size_t, cull::kPlaneCount> counts{};
  std::size_t across = 0;  // Needless boxes that are not wholly behind any plane.
  double angle = 0;        // The deepest at a side, in degrees.
  double length = 0;       // And at the other planes.
};

// A box that is deep in view is near several planes. It goes to a side that most errors are at, if it is no
// farther from that than they are.
Places placesOf(const Frame& frame, std::span<const std::uint32_t> ids, bool missed) {
  const auto degrees = [](double margin, const Sample& sample) {
    return glm::degrees(std::asin(std::min(1.0, std::abs(margin) / sample.distance)));
  };
  std::array<std::size_t, cull::kPlaneCount> nearest{};
  std::array<double, cull::kPlaneCount> deepest{};
  for (const Sample& sample : frame.samples) {
    if (!sample.missed()) continue;
    const auto [plane, margin] = closestPlane(frame, sample);
    ++nearest[plane];
    deepest[plane] = std::max(deepest[plane], degrees(margin, sample));
  }
  const auto is_main = [&](int plane) { return 2 * nearest[plane] >= std::ranges::max(nearest); };

  Places places;
  for (const std::uint32_t id : ids) {
    const Sample sample = frame.sampleOf(id);
    Closest closest = closestPlane(frame, sample);
    if (!missed && closest.margin >= 0) {
      ++places.across;
      continue;
    }
    for (int k = 0; k < cull::kPlaneCount && missed && !is_main(closest.plane); ++k) {
      const double margin = marginAt(frame.planes[k], sample);
      if (is_main(k) && isSide(k) && degrees(margin, sample) <= 1.1 * deepest[k]) closest = {k, margin};
    }
    ++places.counts[closest.plane];
    if (isSide(closest.plane) && frame.perspective()) {
      places.angle = std::max(places.angle, degrees(closest.margin, sample));
    } else {
      places.length = std::max(places.length, std::abs(closest.margin));
    }
  }
  return places;
}

// "All 85 missed boxes are at the left and right planes, up to 7.0° in"
std::string placeOf(const Frame& frame, std::span<const std::uint32_t> ids, bool missed) {
  const auto [counts, at_edges, angle, length] = placesOf(frame, ids, missed);
  const std::string_view kind = missed ? "missed" : "needless";
  const std::string subject = ids.size() == 1 ? fmt::format("The {} box is", kind)
                              : ids.size() == 2
                                  ? fmt::format("Both {} boxes are", kind)
                                  : fmt::format("All {} {} boxes are", wording::grouped(ids.size()), kind);
  if (at_edges == ids.size())
    return subject + " out of view, but not with the whole box behind any one plane";

  std::vector<std::string> names;
  std::vector<std::string> shares;
  for (int k = 0; k < cull::kPlaneCount; ++k) {
    if (counts[k] == 0) continue;
    names.emplace_back(cull::name(static_cast<cull::Plane>(k)));
    shares.push_back(fmt::format("{} at the {}{}", wording::grouped(counts[k]), names.back(),
                                 shares.empty() ? " plane" : ""));
  }
  std::vector<std::string> depths;
  if (angle > 0) depths.push_back(fmt::format("{:.{}f}°", angle, angle < 0.1 ? 3 : 1));
  if (length > 0 || angle == 0) depths.push_back(lengthIn(frame, length));
  const std::string depth =
      fmt::format("{}{} {}", ids.size() > 1 ? "up to " : "", listed(depths, "or"), missed ? "in" : "out");
  if (names.size() <= 2 && at_edges == 0)
    return fmt::format("{} at the {} plane{}, {}", subject, listed(names), names.size() > 1 ? "s" : "",
                       depth);
  if (at_edges > 0) shares.push_back(fmt::format("{} across a plane", wording::grouped(at_edges)));
  return fmt::format("The {} {} boxes lie {}: {}", wording::grouped(ids.size()), kind, depth, listed(shares));
}

struct Trait {
  std::string_view name;
  bool (*holds)(const Sample&);
};

constexpr std::array<Trait, 5> kTraits = {{
    {"turned", [](const Sample& s) { return !cull::inspect::isAligned(s.box); }},
    {"scaled up", [](const Sample& s) { return s.body.stretch > 1.01; }},
    {"stretched", [](const Sample& s) { return cull::inspect::norm1(s.body.scale) < 2.97 * s.body.stretch; }},
    {"mirrored", [](const Sample& s) { return glm::determinant(s.body.linear) < 0; }},
    {"off their pivot",
     [](const Sample& s) { return glm::distance(s.box.center, s.body.pivot) > 0.05 * s.size; }},
}};

// What sets the missed boxes apart from the kept ones that are no deeper in view.
std::string whatMissesShare(const Frame& frame) {
  constexpr std::size_t kFewest = 5;
  const auto depth = [&](const Sample& sample) {
    return closestPlane(frame, sample).margin / sample.distance;
  };
  std::vector<Sample> missed;
  std::vector<Sample> peers;
  double deepest = 0;
  std::size_t centred = 0;
  std::size_t whole = 0;
  for (const Sample& sample : frame.samples) {
    if (!sample.missed()) continue;
    missed.push_back(sample);
    deepest = std::max(deepest, depth(sample));
    centred += planeMargin(frame.planes, {{sample.box.center, {}}}) >= 0 ? 1 : 0;
    whole += planeMargin(frame.planes, {.box = sample.box, .signs = glm::dvec3(-1)}) >= 0 ? 1 : 0;
  }
  for (const Sample& sample : frame.samples) {
    if (sample.visible && sample.kept && depth(sample) <= deepest) peers.push_back(sample);
  }
  std::string text;
  if (missed.size() == 1) {
    text = whole > 0     ? " It is wholly in view."
           : centred > 0 ? " Its centre is in view."
                         : " Its centre is out of view.";
  } else {
    text = whole == missed.size() ? " They are wholly in view."
           : whole > 0            ? " Some are wholly in view."
           : centred > 0          ? " Each is partly out of view."
                                  : " None has its centre in view.";
  }
  if (missed.size() < kFewest) return text;
  if (peers.size() < kFewest) return text + " Hardly a box so near the edge is kept.";

  const auto usual_size = [](const std::vector<Sample>& samples) {
    std::vector<double> sizes(samples.size());
    std::ranges::transform(samples, sizes.begin(), &Sample::size);
    return median(sizes);
  };
  const double ratio = usual_size(missed) / usual_size(peers);
  std::vector<std::string> traits;
  if (ratio > 1.5 || ratio < 1 / 1.5) traits.emplace_back(ratio > 1 ? "larger" : "smaller");
  for (const Trait& trait : kTraits) {
    const auto share = [&](const std::vector<Sample>& samples) {
      return static_cast<double>(std::ranges::count_if(samples, trait.holds)) / samples.size();
    };
    if (share(missed) == 1 && std::pow(share(peers), missed.size()) < 0.01)
      traits.push_back(fmt::format("all {}", trait.name));
  }
  if (traits.empty()) return text + " In size, turn and pivot they are like the kept boxes beside them.";
  return text + fmt::format(" Unlike the kept boxes beside them, they are {}.", listed(traits));
}

}  // namespace

std::string evidenceOf(const Frame& frame, std::span<const std::uint32_t> missed,
                       std::span<const std::uint32_t> needless) {
  if (missed.empty() && needless.empty()) return "Every verdict is right.";
  std::string text = missed.empty() ? "No visible box is culled."
                                    : placeOf(frame, missed, true) + "." + whatMissesShare(frame);
  if (!needless.empty()) text += " " + placeOf(frame, needless, false) + ".";
  return text;
}

}  // namespace tools::diagnosis
