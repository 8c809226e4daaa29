#pragma once

#include <cstdint>

namespace wording {

/// How a command prints its result.
enum class Format : std::uint8_t { Text, Csv, Json };

}  // namespace wording
