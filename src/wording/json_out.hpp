#pragma once

#include <glm/vec3.hpp>
#include <nlohmann/json.hpp>
#include <string>

#include "cull/inspect/work.hpp"
#include "wording/format.hpp"  // First, or GCC takes its Format::Json to shadow the type below.

namespace wording {

using Json = nlohmann::ordered_json;

inline Json toJson(const glm::dvec3& v) { return {v.x, v.y, v.z}; }

inline Json toJson(const cull::inspect::Operations& operations) {
  return {{"multiplies", operations.multiplies},
          {"adds", operations.adds},
          {"comparisons", operations.comparisons}};
}

/// A file's name need not be UTF-8, and must not stop the output.
inline std::string dumped(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace wording
