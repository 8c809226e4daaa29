#include "formats/matrix/paste_noise.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "formats/text/text.hpp"

namespace formats {
namespace {

// Each of these gives the length of the noise at the start of `rest`, or 0.

// Such as 2026.03.04-10.11.12:345, 12:30:05,123 or 4/3/2026.
std::size_t stampLength(std::string_view rest) {
  std::string_view stamp = rest.substr(0, rest.find_first_not_of("0123456789.:/-T"));
  stamp = stamp.substr(0, stamp.find_last_of("0123456789") + 1);
  const auto twice = [&](char mark) { return std::ranges::count(stamp, mark) >= 2; };
  if (!twice('.') && !twice(':') && !twice('/') && !twice('-')) return 0;
  const bool milliseconds = twice(':') && rest.substr(stamp.size()).starts_with(',');
  return milliseconds ? std::min(rest.size(), rest.find_first_not_of("0123456789", stamp.size() + 1))
                      : stamp.size();
}

// Such as (16) or [ 87].
std::size_t loneNumberLength(std::string_view rest) {
  const std::size_t end = rest.find_first_not_of("0123456789.", rest.find_first_not_of(' ', 1));
  return end != std::string_view::npos && rest[end] == (rest[0] == '(' ? ')' : ']') ? end + 1 : 0;
}

// Such as <4,4,float,0>, but not <1, 0, 0, 0>.
std::size_t templateLength(std::string_view rest) {
  const std::size_t end = rest.find_first_of(">\n");
  if (end == std::string_view::npos || rest[end] != '>') return 0;
  const auto in_type = [](char c) { return isLetter(c) && c != 'e' && c != 'E' && c != 'f'; };
  return std::ranges::any_of(rest.substr(0, end), in_type) ? end + 1 : 0;
}

// Such as "row 2" or "length: 16".
std::size_t countedWordLength(std::string_view rest) {
  constexpr std::array<std::string_view, 8> kWords = {"row",   "column", "col",  "plane",
                                                      "frame", "length", "size", "count"};
  for (const std::string_view word : kWords) {
    if (lowerCase(rest.substr(0, word.size())) != word) continue;
    const bool index = word == "row" || word == "plane" || word.starts_with("col");
    const std::size_t digits = rest.find_first_not_of(index ? " #" : " \t#:=", word.size());
    if (digits == std::string_view::npos || !isDigit(rest[digits])) continue;
    const std::size_t end = std::min(rest.size(), rest.find_first_not_of("0123456789", digits));
    return rest.substr(end).starts_with('.') ? 0 : end;
  }
  return 0;
}

}  // namespace

std::string withoutNoise(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    const char before = at == 0 ? ' ' : text[at - 1];
    const bool starts_word = !isLetter(before) && !isDigit(before) && before != '.';
    const bool stamp = starts_word && isDigit(rest[0]);
    const std::size_t length = rest[0] == '(' || rest[0] == '['     ? loneNumberLength(rest)
                               : rest[0] == '<' && isLetter(before) ? templateLength(rest)
                               : stamp                              ? stampLength(rest)
                               : starts_word && isLetter(rest[0])   ? countedWordLength(rest)
                                                                    : 0;
    if (length == 0) continue;
    text.replace(at, length, length, ' ');
    // A stamp begins a new entry of a log, as prose does.
    if (stamp && length > 3) text.replace(at + 1, 2, "at");
    at += length - 1;
  }
  return text;
}

}  // namespace formats
