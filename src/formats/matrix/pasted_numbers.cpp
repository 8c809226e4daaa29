#include "formats/matrix/pasted_numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "formats/matrix/paste_noise.hpp"
#include "formats/text/text.hpp"
#include "formats/text/text_stream.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr std::size_t kMaxPasteBytes = 65536;

struct Numeral {
  double value = 0;
  /// It stands where an index or a time would: "[2]", "2:", "2 =", "12:30:05" or "2024-01-31".
  bool label = false;
  bool after_prose = false;  ///< A word that names no part of a matrix or a plane comes before it.
};

// Such as x, m03, row2 or float.
bool namesPart(std::string_view word) {
  constexpr std::array<std::string_view, 10> kParts = {"row", "col",    "column",   "float",    "double",
                                                       "vec", "normal", "distance", "constant", "plane"};
  const std::string_view letters = word.substr(0, word.find_first_of("0123456789"));
  return letters.size() <= 1 || std::ranges::count(kParts, letters) > 0;
}

// Finds the numbers in text that holds anything else too.
class NumeralScanner {
 public:
  NumeralScanner(std::string_view text, bool decimal_comma, const std::string& source)
      : text_(text), decimal_comma_(decimal_comma), source_(source) {}

  std::vector<Numeral> scan() {
    while (at_ < text_.size()) {
      const std::size_t digits = at_ + (is(at_, "+-") ? 1 : 0);
      if (text_.substr(at_).starts_with("//")) {
        at_ = text_.find('\n', at_);
      } else if (text_.substr(at_).starts_with("/*")) {
        at_ = text_.find("*/", at_);
      } else if (isDigit(charAt(digits + (is(digits, ".") ? 1 : 0)))) {
        readNumeral(digits);
      } else if (inWord(at_)) {
        skipWord();
      } else if (is(at_, "-") && isDigit(charAt(afterBlanks(at_ + 1))) && !is(at_ - 1, "-") &&
                 afterNumeral()) {
        fail("a minus sign stands apart from its number", "Remove the space after it");
      } else {
        ++at_;
      }
    }
    return std::move(numerals_);
  }

 private:
  [[nodiscard]] char charAt(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
  [[nodiscard]] bool is(std::size_t at, std::string_view any) const {
    return any.find(charAt(at)) != std::string_view::npos;
  }
  [[nodiscard]] bool inWord(std::size_t at) const {
    return isLetter(charAt(at)) || isDigit(charAt(at)) || is(at, "_$");
  }
  [[nodiscard]] std::size_t afterBlanks(std::size_t at) const { return text_.find_first_not_of(" \t", at); }
  [[nodiscard]] std::size_t afterDigits(std::size_t at) const {
    while (isDigit(charAt(at))) ++at;
    return at;
  }
  // A dash after a word or a time is punctuation.
  [[nodiscard]] bool afterNumeral() const {
    const std::size_t before = at_ == 0 ? std::string_view::npos : text_.find_last_not_of(" \t", at_ - 1);
    return before == std::string_view::npos || is(before, ",;([{=") ||
           (isDigit(text_[before]) && !numerals_.empty() && !numerals_.back().label);
  }

  [[noreturn]] void fail(const std::string& problem, const std::string& remedy) const {
    throw scene::InputError(source_, fmt::format("character {}", at_ + 1), problem, remedy);
  }
  [[noreturn]] void failNotFinite(std::string_view what) const {
    fail("the text holds " + inQuotes(what) + ", which is not a finite number",
         "Check the camera that made it for a zero aspect, near equal to far, or up along the view");
  }

  void skipWord() {
    std::size_t end = at_;
    while (inWord(end)) ++end;
    const std::string word = lowerCase(text_.substr(at_, end - at_));
    // "INF" is also how logs spell their level, but never after a number.
    if (word == "nan" ||
        ((word == "inf" || word == "infinity") && !numerals_.empty() && !numerals_.back().label)) {
      failNotFinite(word);
    }
    prose_ = prose_ || !namesPart(word);
    at_ = end;
  }

  void readNumeral(std::size_t digits) {
    const std::size_t whole_end = afterDigits(digits);
    std::size_t end = whole_end;
    if (is(end, ".") || (decimal_comma_ && is(end, ",") && isDigit(charAt(end + 1))))
      end = afterDigits(end + 1);
    if (is(end, "#")) failNotFinite(text_.substr(at_, end - at_ + 4));  // Such as 1.#INF
    const std::size_t exponent = end + (is(end + 1, "+-") ? 2 : 1);
    if (is(end, "eE") && isDigit(charAt(exponent))) end = afterDigits(exponent);
    std::string numeral(text_.substr(at_, end - at_));
    std::ranges::replace(numeral, ',', '.');

    const bool whole = end == whole_end;
    if (is(end, "fFdDlL") && !inWord(end + 1)) ++end;
    if (inWord(end)) {  // Such as 4x4, or an address.
      at_ = end;
      skipWord();
      return;
    }
    if (is(end, "./*") && isDigit(charAt(end + 1))) {
      fail(inQuotes(text_.substr(at_, afterDigits(end + 1) - at_)) + " is not a plain number",
           "Paste only the values");
    }
    const std::optional<double> value = parseNumber(numeral);
    if (!value) failNotFinite(numeral);
    const bool joined = is(at_, "-") && isDigit(charAt(at_ - 1));
    const bool label =
        (is(at_ - 1, ":") && isDigit(charAt(at_ - 2)) && !numerals_.empty() && numerals_.back().label) ||
        (is(at_ - 1, "[") && is(end, "]") && whole) ||
        (whole && (is(afterBlanks(end), ":=") || joined || is(end, "-")));
    numerals_.push_back({*value, label, prose_});
    prose_ = prose_ && label;
    at_ = end;
  }

  std::string_view text_;
  bool decimal_comma_;
  const std::string& source_;
  std::size_t at_ = 0;
  bool prose_ = false;
  std::vector<Numeral> numerals_;
};

// A debugger shows each number of a GLM vector three times: as x, r and s.
void dropAliases(std::vector<double>& values, std::size_t count) {
  if (values.size() != 3 * count) return;
  std::vector<double> once;
  for (std::size_t k = 0; k < values.size(); k += 3) {
    if (values[k] != values[k + 1] || values[k] != values[k + 2]) return;
    once.push_back(values[k]);
  }
  values = once;
}

// Commas can be decimal marks only if no two of them share a run of digits, as they do in "1,0,0".
bool mayHaveDecimalCommas(std::string_view text) {
  for (std::size_t comma = text.find(','); comma != std::string_view::npos;
       comma = text.find(',', comma + 1)) {
    const std::size_t end = text.find_first_not_of("0123456789", comma + 1);
    if (end != std::string_view::npos && end > comma + 1 && end + 1 < text.size() &&
        (text[end] == ',' || text[end] == '.') && isDigit(text[end + 1])) {
      return false;
    }
  }
  return true;
}

// The numbers that are no labels, in runs that prose parts.
using NumberRuns = std::vector<std::vector<double>>;

NumberRuns runsIn(std::string_view text, bool decimal_comma, const std::string& source) {
  NumberRuns runs;
  for (const Numeral& numeral : NumeralScanner(text, decimal_comma, source).scan()) {
    if (numeral.label) continue;
    if (runs.empty() || numeral.after_prose) runs.emplace_back();
    runs.back().push_back(numeral.value);
  }
  return runs;
}

// Those of the runs whose length is a multiple of `step`.
std::vector<double> joined(const NumberRuns& runs, std::size_t step, std::size_t count) {
  std::vector<double> values;
  for (const std::vector<double>& run : runs) {
    if (run.size() % step == 0) values.insert(values.end(), run.begin(), run.end());
  }
  dropAliases(values, count);
  return values;
}

// The numbers that stand in fours, as a log's rows do, or else one whole run. Empty if neither is as many as
// are wanted.
std::vector<double> chosenFrom(NumberRuns runs, const PasteShape& shape, const std::string& source) {
  if (std::vector<double> values = joined(runs, 4, shape.count); values.size() == shape.count) return values;
  std::erase_if(runs, [&](const std::vector<double>& run) { return run.size() != shape.count; });
  if (runs.empty()) return {};
  if (std::ranges::count(runs, runs.front()) == std::ssize(runs)) return runs.front();
  throw scene::InputError(
      source, "",
      fmt::format("the text has {} runs of {} numbers, and any could be meant", runs.size(), shape.count),
      shape.remedy);
}

}  // namespace

std::vector<double> pastedNumbers(std::string_view text, const PasteShape& shape, const std::string& source) {
  if (text.size() > kMaxPasteBytes) {
    throw scene::InputError(source, "",
                            fmt::format("the text is longer than the limit of {} bytes", kMaxPasteBytes),
                            shape.remedy);
  }
  std::string tidy = toUtf8(text);
  for (const std::string_view minus : {"\u2212", "\u2013"}) replaceAll(tidy, minus, "-");
  const std::string quiet = withoutNoise(tidy);

  const NumberRuns runs = runsIn(quiet, false, source);
  // A count that is right with nothing left out goes before any choice among the runs.
  const NumberRuns comma_runs = mayHaveDecimalCommas(quiet) ? runsIn(quiet, true, source) : NumberRuns();
  for (const NumberRuns* reading : {&runs, &comma_runs}) {
    if (std::vector<double> values = joined(*reading, 1, shape.count); values.size() == shape.count)
      return values;
  }
  for (const NumberRuns* reading : {&runs, &comma_runs}) {
    if (std::vector<double> values = chosenFrom(*reading, shape, source); !values.empty()) return values;
  }
  // What looked like noise may be the numbers themselves, as in "float(1), float(0)".
  const std::size_t found = joined(runs, 1, shape.count).size();
  if (found + 1 < shape.count) {
    if (std::vector<double> values = joined(runsIn(tidy, false, source), 1, shape.count);
        values.size() == shape.count)
      return values;
  }
  throw scene::InputError(
      source, "", fmt::format("{} {} numbers, and the text has {}", shape.subject, shape.count, found),
      shape.remedy);
}

}  // namespace formats
