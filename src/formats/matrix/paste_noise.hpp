#pragma once

#include <string>

namespace formats {

/// `text` with spaces in place of the numbers that cannot be a matrix's or a plane's: dates and times, a
/// length in brackets, a template's arguments, a row's index. Every character keeps its position.
std::string withoutNoise(std::string text);

}  // namespace formats
