#include "wording/words.hpp"

#include <fmt/format.h>

#include <cmath>

namespace wording {

std::string grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(static_cast<std::size_t>(at), 1, ',');
  return text;
}

std::string counted(std::uint64_t number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", grouped(number), number == 1 ? one : many);
}

std::string rounded(double value) {
  const double size = std::abs(value);
  if (size == 0) return "0";
  if (!std::isfinite(value)) return fmt::format("{}", value);
  if (size >= 1e5 || size < 1e-3) {
    // 1.0e6 fits a table's column, where 1.0e+06 does not.
    const std::string text = fmt::format("{:.1e}", value);
    const std::size_t exponent = text.find('e') + 1;
    return text.substr(0, exponent) + std::to_string(std::stoi(text.substr(exponent)));
  }
  return fmt::format("{:.{}f}", value, size >= 99.95 ? 0 : size >= 9.995 ? 1 : size >= 0.1 ? 2 : 3);
}

std::string metres(double length) {
  const double size = std::abs(length);
  if (size >= 1e4) return rounded(length / 1e3) + " km";
  return size < 0.1 && size > 0 ? rounded(length * 1e3) + " mm" : rounded(length) + " m";
}

std::string length(double length, std::string_view unit) {
  return unit == "m" ? metres(length) : rounded(length).append(" ").append(unit);
}

std::string duration(double microseconds) {
  if (microseconds >= 1e6) return rounded(microseconds / 1e6) + " s";
  return microseconds >= 1e3 ? rounded(microseconds / 1e3) + " ms" : rounded(microseconds) + " µs";
}

std::string point(const glm::dvec3& position) {
  return fmt::format("({:.9g}, {:.9g}, {:.9g})", std::round(position.x * 1e3) / 1e3 + 0.0,
                     std::round(position.y * 1e3) / 1e3 + 0.0, std::round(position.z * 1e3) / 1e3 + 0.0);
}

std::string planeNames(cull::inspect::PlaneMask planes) {
  std::string text;
  for (int plane = 0; plane < cull::kPlaneCount; ++plane) {
    if (!cull::inspect::hasPlane(planes, plane)) continue;
    if (!text.empty()) text += ", ";
    text += name(static_cast<cull::Plane>(plane));
  }
  return text.empty() ? "none" : text;
}

std::string edgeName(int frustum_edge) {
  const auto& planes = cull::inspect::kEdgePlanes.at(static_cast<std::size_t>(frustum_edge));
  return fmt::format("{}-{}", name(planes[0]), name(planes[1]));
}

std::string axisName(int axis) {
  using cull::inspect::kFirstBoxAxis;
  using cull::inspect::kFirstCrossAxis;
  constexpr std::string_view kBoxAxes = "XYZ";
  if (axis < kFirstBoxAxis) return fmt::format("{} normal", name(static_cast<cull::Plane>(axis)));
  if (axis < kFirstCrossAxis) return fmt::format("box face {}", kBoxAxes[axis - kFirstBoxAxis]);
  return fmt::format("{} × {}", edgeName((axis - kFirstCrossAxis) / 3),
                     kBoxAxes[(axis - kFirstCrossAxis) % 3]);
}

std::string_view stageName(cull::inspect::Stage stage) {
  constexpr std::array<std::string_view, cull::inspect::kStageCount> kNames = {
      "trivial reject", "trivial accept", "frustum edges", "box edges", "containment", "no overlap"};
  return kNames.at(static_cast<std::size_t>(stage));
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    result += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return result;
}

}  // namespace wording
