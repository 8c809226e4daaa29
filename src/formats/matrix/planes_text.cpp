// Finds the matrix whose clip volume six planes bound. It tries each way of naming and orienting them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>
#include <numeric>
#include <optional>

#include "cull/inspect/box_math.hpp"
#include "formats/matrix/matrix_text.hpp"
#include "formats/matrix/pasted_numbers.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr PasteShape kPlanesShape = {24, "six planes have", "Paste a, b, c and d of each plane"};
// In radians, or as a share of the planes' distances. Some engines print only one decimal.
constexpr double kWorstMisfit = 0.08;
constexpr double kNotableMisfit = 1e-3;

/// Left, right, bottom, top, near, far. Each points in, with a normal of length 1, or 0 for no far plane.
using SixPlanes = std::array<glm::dvec4, 6>;

struct PlanesFit {
  glm::dvec4 x, y, z, w;  // The rows, with reversed depth.
  double misfit = 0;
};

glm::dvec3 normalOf(const glm::dvec4& plane) { return plane; }
double gapBetween(const glm::dvec4& a, const glm::dvec4& b) {
  return glm::distance(normalOf(a), normalOf(b));
}

std::optional<PlanesFit> fitOrthographic(const SixPlanes& p) {
  std::array<glm::dvec4, 3> rows{};
  for (int k = 0; k < 3; ++k) {
    const glm::dvec4 sum = p[2 * k] + p[2 * k + 1];
    if (glm::length(normalOf(sum)) > kNotableMisfit / 100 || !(sum.w > 0)) return std::nullopt;
    rows[k] = (k < 2 ? p[2 * k] - p[2 * k + 1] : p[5]) / sum.w;
  }
  return PlanesFit{rows[0], rows[1], rows[2], {0, 0, 0, 1}};
}

// The sides are w + x, w - x, w + y and w - y, so with the right weights each pair sums to the same plane.
std::optional<PlanesFit> fitSides(const SixPlanes& p) {
  const auto volume = [&](int a, int b, int c) {
    return glm::dot(normalOf(p[a]), glm::cross(normalOf(p[b]), normalOf(p[c])));
  };
  glm::dvec4 weights(volume(1, 2, 3), -volume(0, 2, 3), -volume(0, 1, 3), volume(0, 1, 2));
  if (weights.x < 0) weights = -weights;
  if (!glm::all(glm::greaterThan(weights, glm::dvec4(0)))) return std::nullopt;
  weights /= glm::length(normalOf(weights[0] * p[0] + weights[1] * p[1])) / 2;
  const glm::dvec4 across = (weights[0] * p[0] + weights[1] * p[1]) / 2.0;
  const glm::dvec4 upward = (weights[2] * p[2] + weights[3] * p[3]) / 2.0;
  const double reach = std::max(
      {std::abs(p[0].w), std::abs(p[1].w), std::abs(p[2].w), std::abs(p[3].w), std::abs(p[4].w), 1e-300});
  return PlanesFit{.x = weights[0] * p[0] - across,
                   .y = weights[2] * p[2] - upward,
                   .w = (across + upward) / 2.0,
                   .misfit = std::abs(across.w - upward.w) / (reach * weights[0])};
}

bool fitDepth(const SixPlanes& p, PlanesFit& fit) {
  // The middle of the view is the line eye + depth * axis.
  const glm::dmat3 inverse =
      glm::inverse(glm::transpose(glm::dmat3(normalOf(fit.x), normalOf(fit.y), normalOf(fit.w))));
  const glm::dvec4 eye(inverse * -glm::dvec3(fit.x.w, fit.y.w, fit.w.w), 1);
  const auto depth_of = [&](const glm::dvec4& plane) {
    return -glm::dot(plane, eye) / glm::dot(normalOf(plane), inverse[2]);
  };
  const bool endless = normalOf(p[5]) == glm::dvec3(0);
  const double nearest = depth_of(p[4]);
  const double farthest = endless ? cull::inspect::kInfinity : depth_of(p[5]);
  if (!(nearest > 0) || glm::dot(normalOf(p[4]), inverse[2]) <= 0) return false;

  // Far is a small difference of w and near, which magnifies their rounding. So planes that are about square
  // to the view are made exactly so.
  const double tilt = std::max(gapBetween(p[4], fit.w), endless ? 0 : gapBetween(-p[5], fit.w));
  if (tilt < kWorstMisfit && (endless || gapBetween(p[4], -p[5]) <= std::max(tilt, kNotableMisfit))) {
    fit.z = (glm::dvec4(0, 0, 0, nearest) - nearest / farthest * fit.w) / (1 - nearest / farthest);
    fit.misfit = std::max(fit.misfit, tilt);
    return nearest < farthest;
  }
  // An oblique near plane: w is a mix of it and far.
  const glm::dvec3 hinge = glm::cross(normalOf(p[4]), normalOf(p[5]));
  const glm::dvec2 mix = glm::dvec2(glm::dot(glm::cross(normalOf(fit.w), normalOf(p[5])), hinge),
                                    glm::dot(glm::cross(normalOf(p[4]), normalOf(fit.w)), hinge)) /
                         glm::dot(hinge, hinge);
  if (!(mix.x > 0 && mix.y > 0)) return false;
  fit.z = fit.w - mix.x * p[4];
  const glm::dvec4 made = fit.z / glm::length(normalOf(fit.z));
  fit.misfit =
      std::max({fit.misfit, gapBetween(made, p[5]), std::abs(glm::dot(made, eye) / glm::dot(p[5], eye) - 1)});
  return true;
}

// Many namings give one volume. The least of this is upright, not mirrored, and has near facing far.
double awkwardness(const SixPlanes& planes, const PlanesFit& fit) {
  const glm::dvec3 up = glm::normalize(normalOf(planes[2] - planes[3]));
  const bool mirrored = glm::dot(glm::cross(normalOf(fit.x), normalOf(fit.y)), normalOf(planes[4])) > 0;
  return 2 * int{mirrored} - std::max(up.y, 0.99 * up.z) +
         (fit.w.w == 1 ? 0 : 10 * gapBetween(planes[4], fit.w));
}

std::optional<PlanesFit> bestFit(const SixPlanes& given) {
  constexpr double kTieBreak = 1e-5;
  std::optional<PlanesFit> best;
  double least = cull::inspect::kInfinity;
  std::array<int, 6> order{};
  std::iota(order.begin(), order.end(), 0);
  do {
    for (int signs = 0; signs < 1 << order.size(); ++signs) {
      SixPlanes planes{};
      for (std::size_t k = 0; k < planes.size(); ++k)
        planes[k] = ((signs >> k & 1) != 0 ? -1.0 : 1.0) * given[order[k]];
      std::optional<PlanesFit> fit = fitOrthographic(planes);
      if (!fit) {
        fit = fitSides(planes);
        if (!fit || !fitDepth(planes, *fit)) continue;
      }
      // Nothing else tells an orthographic view's depth from its width.
      const bool depth_last = order[4] + order[5] == 9;
      const double score =
          fit->misfit + kTieBreak * (awkwardness(planes, *fit) - (depth_last ? 3 + 0.1 * order[5] : 0));
      if (fit->misfit < kWorstMisfit && score < least) {
        least = score;
        best = fit;
      }
    }
  } while (std::ranges::next_permutation(order).found);
  return best;
}

// Godot prints "N: (a, b, c), D: d" and Unreal "X=a Y=b Z=c W=d". Both subtract d.
bool subtractsDistance(std::string_view text) {
  const auto has = [&](std::string_view label) { return text.find(label) != std::string_view::npos; };
  return (has("N: (") && has("D:")) || (has("X=") && has("W="));
}

}  // namespace

PastedCamera parsePlanes(std::string_view text, const std::string& source) {
  const std::vector<double> numbers = pastedNumbers(text, kPlanesShape, source);
  PastedCamera pasted;
  const bool subtracts = subtractsDistance(text);
  if (subtracts) pasted.notes.emplace_back("The planes are read as ax + by + cz = d, as their labels say.");
  SixPlanes planes{};
  for (std::size_t k = 0; k < planes.size(); ++k) {
    planes[k] = glm::make_vec4(&numbers[4 * k]) * glm::dvec4(1, 1, 1, subtracts ? -1 : 1);
    if (const double length = glm::length(normalOf(planes[k])); length > 0) planes[k] /= length;
  }
  const std::optional<PlanesFit> fit = bestFit(planes);
  if (!fit) {
    throw scene::InputError(source, "", "the planes do not bound the view of any camera",
                            "Give each as a, b, c, d with ax + by + cz + d = 0, all six from one frame");
  }
  if (fit->misfit > kNotableMisfit) {
    pasted.notes.push_back(fmt::format(
        "The planes miss a true frustum by {:.1f}%, so the nearest one is used. Print more digits.",
        100 * fit->misfit));
  }
  pasted.matrix = {glm::transpose(glm::dmat4(fit->x, fit->y, fit->z, fit->w)), cull::Depth::Reversed};
  return pasted;
}

}  // namespace formats
