#include "tools/audit/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "tools/audit/mistakes.hpp"
#include "wording/words.hpp"

namespace tools::diagnosis {
namespace {

using Sentences = std::vector<std::string>;

constexpr std::array<std::string_view, kShapeCount> kShapeWords = {
    "boxes",
    "world-aligned boxes",
    "the spheres round the boxes",
    "the spheres round the world-aligned boxes",
    "spheres made from the local boxes",
    "the objects' own spheres",
    "spheres about the pivots",
    "spheres and then boxes"};

double degreesBetween(const glm::dvec3& a, const glm::dvec3& b) {
  return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

void compareLenses(const Frame& frame, const cull::Camera& culled, Sentences& out) {
  const cull::Camera& drawn = frame.lens;
  const auto differ = [](double a, double b) { return std::abs(a / b - 1) > 0.003; };
  const auto view = [&](const cull::Camera& lens) {
    return frame.perspective() ? anglesOf(lens) : glm::dvec2(lens.aspect, 1) * lens.ortho_height;
  };
  const auto span = [&](double value) {
    return frame.perspective() ? fmt::format("{:.1f}°", value) : lengthIn(frame, value);
  };
  Sentences parts;
  for (const int k : {0, 1}) {
    if (differ(view(culled)[k], view(drawn)[k]))
      parts.push_back(fmt::format("{} {} and draws {}", span(view(culled)[k]), k == 0 ? "across" : "high",
                                  span(view(drawn)[k])));
  }
  if (!parts.empty()) {
    out.push_back(
        fmt::format("The engine culls {}{}.", fmt::join(parts, "; it culls "),
                    differ(culled.aspect, drawn.aspect)
                        ? fmt::format(": an aspect of {:.2f} in place of {:.2f}", culled.aspect, drawn.aspect)
                        : ""));
  }
  if (glm::distance(glm::dvec2(culled.shift), glm::dvec2(drawn.shift)) > 0.005) {
    out.push_back(fmt::format("The engine's lens shift is ({:.2f}, {:.2f}) in place of ({:.2f}, {:.2f}).",
                              culled.shift.x, culled.shift.y, drawn.shift.x, drawn.shift.y));
  }
  const auto depth = [&](double value) { return std::isfinite(value) ? lengthIn(frame, value) : "infinity"; };
  if (differ(culled.z_near, drawn.z_near))
    out.push_back(fmt::format("The engine's near plane is at {} in place of {}.", depth(culled.z_near),
                              depth(drawn.z_near)));
  if (differ(culled.z_far, drawn.z_far))
    out.push_back(fmt::format("The engine's far plane is at {} in place of {}.", depth(culled.z_far),
                              depth(drawn.z_far)));
}

void comparePoses(const Frame& frame, const cull::Camera& culled, Sentences& out) {
  const cull::Camera& drawn = frame.lens;
  const glm::dvec3 forward = glm::normalize(drawn.target - drawn.eye);
  const glm::dvec3 right = glm::cross(culled.target - culled.eye, culled.up);
  const double turn = degreesBetween(forward, culled.target - culled.eye);
  const double roll =
      degreesBetween(glm::cross(forward, drawn.up), right - forward * glm::dot(right, forward));
  const double move = glm::distance(culled.eye, drawn.eye);
  Sentences parts;
  if (turn >= 0.05) parts.push_back(fmt::format("looks {:.1f}° away", turn));
  // A camera that turns about the vertical rolls a little about its old axis.
  if (roll >= std::max(0.05, turn) && roll < 179) parts.push_back(fmt::format("is rolled {:.1f}°", roll));
  if (move > 1e-3 * frame.usual_size) parts.push_back(fmt::format("stands {} away", lengthIn(frame, move)));
  if (!parts.empty())
    out.push_back(fmt::format("The camera that culls {} from the one that draws.", listed(parts)));
}

// A plane is placed by the nearest kept box on one side, and by the nearest that it alone culls on the other.
std::string openPlanes(const Frame& frame, const Engine& engine) {
  constexpr double kOpen = 0.1;  // Radians.
  Sentences open;
  double widest = 0;
  for (int k = 0; k < cull::kPlaneCount; ++k) {
    const glm::dvec4 plane = engine.planes()[k];
    if (!exists(plane)) continue;
    Planes others = engine.planes();
    others[k] = {0, 0, 0, 1};
    std::array<double, 2> gaps = {cull::inspect::kInfinity, cull::inspect::kInfinity};
    for (const Sample& sample : frame.samples) {
      const Volume volume = engine.volumeOf(sample.body);
      const double angle = (distanceTo(plane, volume.box.center) + volume.reach(plane)) / sample.distance;
      if ((angle >= 0) == sample.kept && planeMargin(others, volume) >= 0)
        gaps[sample.kept ? 1 : 0] = std::min(gaps[sample.kept ? 1 : 0], std::abs(angle));
    }
    if (gaps[0] + gaps[1] > kOpen) {
      open.emplace_back(cull::name(static_cast<cull::Plane>(k)));
    } else {
      widest = std::max(widest, gaps[0] + gaps[1]);
    }
  }
  const std::string within = frame.perspective() ? fmt::format("{:.1f}°", std::max(0.1, glm::degrees(widest)))
                                                 : lengthIn(frame, widest * frame.lens.ortho_height);
  if (open.empty()) return fmt::format("The list places its planes to within {}.", within);
  return fmt::format("Too few boxes lie at its {} plane{} to place {}{}.", listed(open),
                     open.size() > 1 ? "s" : "", open.size() > 1 ? "them" : "it",
                     widest > 0 ? "; the rest are placed to within " + within : "");
}

std::string_view frameThatTells(const Verdict& verdict) {
  const auto in_play = [&](Stage stage) {
    return verdict.cause->stage == stage || std::ranges::count(verdict.rivals, stage, &Cause::stage) > 0;
  };
  if (verdict.cause == &kRoundObjects) return "A frame with each object's sphere would tell them apart.";
  if (verdict.cause->stage == Stage::None)
    return "To be sure, audit a frame with more boxes across the edges of the view, of all sizes and poses.";
  if (in_play(Stage::Unknown))
    return "To tell them apart, audit a frame in which nothing has moved for a while, with all other culling "
           "off.";
  if (in_play(Stage::Camera)) {
    return "To tell them apart, audit a frame with a few hundred boxes, small and large, along all edges of "
           "the "
           "view and at all depths. A wrong camera loses small boxes too; wrong bounds and tests do not.";
  }
  return "To tell them apart, add large cubes across the edges of the view, unturned, unscaled and centred "
         "on "
         "their pivots. A wrong test loses these too; most wrong bounds do not.";
}

}  // namespace

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} {} {}", fmt::join(items.begin(), items.end() - 1, ", "), conjunction, items.back());
}

std::string lengthIn(const Frame& frame, double length) {
  return fmt::format("{} {}", wording::rounded(length), frame.scene.space.unitName());
}

std::string fitOf(const Frame& frame, const Verdict& verdict, std::size_t unexplained) {
  if (verdict.cause->stage == Stage::Unknown) return "No model fits.";
  const Theory& theory = verdict.theory;
  const Engine engine = theory.engine(frame);
  const bool wrong_camera = engine.planes() != frame.planes && engine.camera().frustum().valid();
  Sentences out;
  if (wrong_camera) {
    compareLenses(frame, engine.camera().nearestLens(), out);
    comparePoses(frame, engine.camera().nearestLens(), out);
  }
  const bool bare = theory.shape == Shape::OwnSphere && frame.scene.spheres.empty();
  const std::string_view shape =
      kShapeWords[static_cast<std::size_t>(bare ? Shape::ScaledSphere : theory.shape)];
  const Cause* named = theory.faults.empty() ? nullptr : theory.faults[0].mistake->cause;
  if (wrong_camera) {
    out.push_back(fmt::format("It tests {}.", shape));
  } else if (engine.planes() != frame.planes) {
    out.emplace_back("The engine's planes do not make a camera.");
  } else {
    const bool mistaken = named && named->stage != Stage::None && verdict.cause->stage != Stage::None;
    out.push_back(fmt::format("The closest model has the right camera, and tests {}{}.", shape,
                              mistaken ? fmt::format(", with the mistake {}", named->name) : ""));
  }
  for (const Fault& fault : theory.faults) {
    const Cause& cause = *fault.mistake->cause;
    if (fault.mistake->words) out.push_back(fault.mistake->words(fault.values()));
    if (&fault != theory.faults.data() && cause.stage != Stage::None)
      out.push_back(fmt::format("There is a second mistake, {}: {}", cause.name, cause.advice));
  }
  const std::string verdicts = wording::counted(frame.scene.boxes.size(), "verdict", "verdicts");
  out.push_back(unexplained == 0 ? fmt::format("That reproduces the list's {}.", verdicts)
                                 : fmt::format("That reproduces all but {} of the list's {}.",
                                               wording::grouped(unexplained), verdicts));
  if (wrong_camera) out.push_back(openPlanes(frame, engine));
  return fmt::format("{}", fmt::join(out, " "));
}

std::string certaintyOf(const Verdict& verdict) {
  Sentences names;
  for (const Cause* rival : verdict.rivals) {
    names.push_back(rival->stage == Stage::Unknown ? "a cause outside frustum culling"
                    : verdict.sure
                        ? std::string(rival->name)
                        : fmt::format("{} ({})", rival->name,
                                      rival->stage == Stage::None ? "sound" : stageName(rival->stage)));
  }
  if (verdict.sure) {
    if (verdict.cause->stage == Stage::None)
      return "Every mistake that would show in this frame fits clearly worse.";
    return "The other stages fit clearly worse." +
           (names.empty() ? "" : fmt::format(" Within this one, it may be {}.", listed(names, "or")));
  }
  const std::string rivals = names.empty()
                                 ? "A mistake could hide in this frame."
                                 : fmt::format("The same list could come of {}.", listed(names, "or"));
  return fmt::format("{} {}", rivals, frameThatTells(verdict));
}

}  // namespace tools::diagnosis
