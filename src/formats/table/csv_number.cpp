#include "formats/table/csv_number.hpp"

#include <algorithm>
#include <string>

#include "formats/text/text.hpp"

namespace formats {
namespace {

// Whether `digits` is one to three digits and then threes, split by one kind of separator.
bool isGrouped(std::string_view digits, char separator) {
  constexpr std::size_t kStride = 4;
  if (digits.size() % kStride == 0 || digits.starts_with('0')) return false;
  for (std::size_t k = 0; k < digits.size(); ++k) {
    if ((digits.size() - k) % kStride == 0 ? digits[k] != separator : !isDigit(digits[k])) return false;
  }
  return true;
}

std::optional<double> withDecimalMark(std::string_view text, char mark) {
  const std::size_t begin = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const auto whole_end =
      std::find_if(text.begin(), text.end(), [mark](char c) { return c == mark || isLetter(c); });
  const std::string_view whole = text.substr(begin, whole_end - text.begin() - begin);
  const auto separator = std::ranges::find_if_not(whole, isDigit);
  if (separator != whole.end() && (std::string_view(".,' ").find(*separator) == std::string_view::npos ||
                                   !isGrouped(whole, *separator))) {
    return std::nullopt;
  }
  if (mark == ',' && std::find(whole_end, text.end(), '.') != text.end()) return std::nullopt;
  if (mark == '.' && separator == whole.end()) return parseNumber(text);

  std::string plain(text.substr(0, begin));
  std::ranges::copy_if(whole, std::back_inserter(plain), isDigit);
  std::replace_copy(whole_end, text.end(), std::back_inserter(plain), mark, '.');
  return parseNumber(plain);
}

CellNumber bothWays(std::string_view text) {
  return {withDecimalMark(text, '.'), withDecimalMark(text, ',')};
}

}  // namespace

CellNumber readCellNumber(std::string_view cell) {
  const CellNumber number = bothWays(cell);
  if (number.with_point || number.with_comma) return number;

  std::string tidy(cell);
  for (const std::string_view space : {"\u00A0", "\u202F", "\u2009"}) replaceAll(tidy, space, " ");
  for (const std::string_view minus : {"\u2212", "\u2013"}) replaceAll(tidy, minus, "-");
  replaceAll(tidy, "\u2019", "'");
  std::string_view text = trimmed(tidy);
  // Both ways of making a spreadsheet keep a number as text.
  if (text.starts_with('\'')) text.remove_prefix(1);
  if (text.size() > 2 && text.starts_with("=\"") && text.ends_with('"'))
    text = text.substr(2, text.size() - 3);
  if (text.starts_with('(') && text.ends_with(')')) {
    return bothWays(std::string("-").append(text.substr(1, text.size() - 2)));
  }
  return bothWays(text);
}

}  // namespace formats
