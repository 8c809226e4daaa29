// How figures and the parts of a test are worded, in the panels and in the commands alike.
#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <string>
#include <string_view>

#include "cull/inspect/trace.hpp"

namespace wording {

/// "1,234,567".
std::string grouped(std::uint64_t number);
/// "1 box", "1,234 boxes".
std::string counted(std::uint64_t number, std::string_view one, std::string_view many);
/// Three figures or so, with no unit and no exponent at everyday sizes: "3.24", "-120", "0.0051".
std::string rounded(double value);
/// "3.24 m", "12.5 km", "4 mm".
std::string metres(double length);
/// In a scene's own unit: "324 cm". Only metres change their prefix.
std::string length(double length, std::string_view unit);
/// "41.2 µs", "3.10 ms".
std::string duration(double microseconds);
std::string point(const glm::dvec3& position);

/// "left, top", or "none".
std::string planeNames(cull::inspect::PlaneMask planes);
/// "left-top".
std::string edgeName(int frustum_edge);
std::string axisName(int axis);
std::string_view stageName(cull::inspect::Stage stage);

/// Users' text with control characters made visible, so that it cannot break a line or drive a terminal.
std::string printable(std::string_view text);

}  // namespace wording
