#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>
#include <limits>
#include <optional>
#include <span>

#include "formats/matrix/matrix_text.hpp"
#include "formats/text/text.hpp"

namespace formats {
namespace {

constexpr double kFloatRoundoff = std::numeric_limits<float>::epsilon() / 2;
// Logs print as few as four decimals.
constexpr double kPrintedError = 1e-3;

// In projection x view, the rows that give depth and w.
struct DepthRows {
  explicit DepthRows(const glm::dmat4& matrix) : z(glm::row(matrix, 2)), w(glm::row(matrix, 3)) {}

  [[nodiscard]] double wLength() const { return glm::length(glm::dvec3(w)); }
  /// True unless the near plane is oblique.
  [[nodiscard]] bool parallel() const {
    return glm::length(glm::cross(glm::dvec3(z), glm::dvec3(w))) <=
           kPrintedError * glm::length(glm::dvec3(z)) * wLength();
  }
  /// With parallel rows, a point's depth is limit() + atEye() / w.
  [[nodiscard]] double limit() const {
    return glm::dot(glm::dvec3(z), glm::dvec3(w)) / glm::dot(glm::dvec3(w), glm::dvec3(w));
  }
  [[nodiscard]] double atEye() const { return z.w - limit() * w.w; }

  glm::dvec4 z;
  glm::dvec4 w;
};

bool survivesDigits(double number, int digits) {
  return parseNumber(fmt::format("{:.{}g}", number, digits)) == number;
}

// Whether the numbers went through floats: none has more than a float's digits, and not all are round.
bool cameFromFloats(const glm::dmat4& matrix) {
  constexpr int kRoundDigits = 4;
  const std::span<const double> numbers(glm::value_ptr(matrix), 16);
  const auto is_float = [](double n) {
    return std::abs(n) <= std::numeric_limits<float>::max() &&
           (static_cast<float>(n) == n || survivesDigits(n, std::numeric_limits<float>::max_digits10));
  };
  return std::ranges::all_of(numbers, is_float) &&
         !std::ranges::all_of(numbers, [](double n) { return survivesDigits(n, kRoundDigits); });
}

// The relative error that rounding the matrix puts in atEye().
double eyeError(const DepthRows& rows, double roundoff) {
  return roundoff * (std::abs(rows.z.w) + std::abs(rows.w.w)) / std::abs(rows.atEye());
}

// The relative distance to the nearest number of two digits.
double unroundness(double number) {
  return std::abs(parseNumber(fmt::format("{:.2g}", number)).value_or(0) / number - 1);
}

std::optional<std::string> doubtDirection(const DepthRows& rows, cull::Depth depth) {
  const bool falls = rows.atEye() > 0;
  if (falls == (depth == cull::Depth::Reversed)) return std::nullopt;
  return fmt::format(
      "The depth convention looks wrong: depth {} with distance, which does not fit \"{}\". Try {}.",
      falls ? "falls" : "rises", scene::depthName(depth),
      falls ? "\"reversed\"" : R"("opengl" or "zero-to-one")");
}

// Any matrix of one rising convention is a sound one of the other, with another near plane. The only clue is
// that people choose round distances.
std::optional<std::string> doubtRange(const DepthRows& rows, cull::Depth depth, double roundoff) {
  constexpr double kRound = 1e-5;
  constexpr double kClearly = 8;
  if (depth == cull::Depth::Reversed) return std::nullopt;
  const auto near_under = [&](cull::Depth convention) {
    return -rows.atEye() / (rows.limit() + (convention == cull::Depth::OpenGL ? 1 : 0)) / rows.wLength();
  };
  const cull::Depth other = depth == cull::Depth::OpenGL ? cull::Depth::ZeroToOne : cull::Depth::OpenGL;
  const double other_error = unroundness(near_under(other));
  const double noise = roundoff + eyeError(rows, roundoff);
  if (!(other_error < kRound && unroundness(near_under(depth)) > kClearly * std::max(other_error, noise))) {
    return std::nullopt;
  }
  return fmt::format(
      "The depth convention looks wrong: \"{}\" puts the near plane at {:.7g}, and \"{}\" at a round {:.2g}. "
      "Try \"{}\".",
      scene::depthName(depth), near_under(depth), scene::depthName(other), near_under(other),
      scene::depthName(other));
}

// The far plane is w - z, and the two rows agree in all but their last digits.
std::optional<std::string> doubtFarPlane(const DepthRows& rows) {
  constexpr double kTolerableError = 0.05;
  constexpr const char* kRemedy = "Raise near, use reversed depth, or compute the matrix in doubles.";
  const double difference = rows.limit() - 1;
  if (difference <= kFloatRoundoff / 2) {
    return fmt::format(
        "The matrix has no far plane: if the camera has one, float rounding has destroyed it. {}", kRemedy);
  }
  const double error = kFloatRoundoff / difference + eyeError(rows, kFloatRoundoff);
  if (error < kTolerableError) return std::nullopt;
  return fmt::format(
      "Float rounding has destroyed the far plane: it lies at {:.3g}, give or take {:.0f}%. {}",
      -rows.atEye() / difference / rows.wLength(), 100 * error, kRemedy);
}

}  // namespace

int cameraMarks(const glm::dmat4& matrix) {
  const DepthRows rows(matrix);
  const double w_scale = rows.wLength() == 0 ? rows.w.w : rows.wLength();
  return int{rows.parallel()} + int{std::abs(w_scale - 1) < kPrintedError};
}

std::vector<std::string> diagnoseMatrix(const scene::ClipMatrix& matrix) {
  if (cameraMarks(glm::transpose(matrix.view_projection)) > cameraMarks(matrix.view_projection)) {
    return {
        "The matrix looks transposed. Give it column by column, with the translation in the 13th to 15th "
        "numbers."};
  }
  // An orthographic or oblique matrix is sound under any convention, and keeps its far plane.
  const DepthRows rows(matrix.view_projection);
  if (!rows.parallel() || !std::isnormal(rows.atEye())) return {};
  if (const auto doubt = doubtDirection(rows, matrix.depth)) return {*doubt};

  std::vector<std::string> doubts;
  const bool floats = cameFromFloats(matrix.view_projection);
  const double roundoff = floats ? kFloatRoundoff : std::numeric_limits<double>::epsilon();
  if (const auto doubt = doubtRange(rows, matrix.depth, roundoff)) doubts.push_back(*doubt);
  if (floats && matrix.depth != cull::Depth::Reversed) {
    if (const auto doubt = doubtFarPlane(rows)) doubts.push_back(*doubt);
  }
  return doubts;
}

}  // namespace formats
