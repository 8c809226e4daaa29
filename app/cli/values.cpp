#include "cli/values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "cull/inspect/algorithms.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"
#include "wording/words.hpp"

namespace cli {
namespace {

constexpr int kSmallestSide = 16;
constexpr int kLargestSide = 16'384;

[[noreturn]] void refuse(const std::string& option, std::string_view text, const std::string& remedy) {
  throw scene::InputError(option, "", formats::inQuotes(text) + " is not valid", remedy);
}

// All of the pieces as numbers, or none if any is not one.
std::vector<double> piecesAsNumbers(std::string_view text, std::string_view separators) {
  std::vector<double> numbers;
  for (const std::string_view piece : split(text, separators)) {
    const std::optional<double> number = formats::parseNumber(piece);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    pieces.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return pieces;
}

std::uint64_t countOf(const std::string& option, const std::string& text, std::uint64_t low,
                      std::uint64_t high) {
  std::string digits = formats::lowerCase(formats::trimmed(text));
  // A separator counts only before a group of three, so that "1,5M" is refused and not read as 15M.
  for (std::size_t at = digits.size(); at >= 5 && (digits[at - 4] == ',' || digits[at - 4] == '_'); at -= 4)
    digits.erase(at - 4, 1);
  if (digits.ends_with('k') || digits.ends_with('m'))
    digits.replace(digits.size() - 1, 1, digits.back() == 'k' ? "e3" : "e6");
  const std::optional<double> count = formats::parseNumber(digits);
  if (!count || *count != std::floor(*count) || *count < static_cast<double>(low) ||
      *count > static_cast<double>(high)) {
    refuse(option, text,
           fmt::format("Give a whole number from {} to {}", wording::grouped(low), wording::grouped(high)));
  }
  return static_cast<std::uint64_t>(*count);
}

double numberOf(const std::string& option, const std::string& text) {
  const std::optional<double> number = formats::parseNumber(formats::trimmed(text));
  if (!number) refuse(option, text, "Give a finite number, with a point for decimals");
  return *number;
}

double numberIn(const std::string& option, const std::string& text, double low, double high) {
  const double number = numberOf(option, text);
  if (number < low || number > high)
    refuse(option, text, fmt::format("Give a number from {:g} to {:g}", low, high));
  return number;
}

std::vector<double> numbersOf(const std::string& option, const std::string& text, std::string_view form) {
  std::vector<double> numbers = piecesAsNumbers(text, ", ()[]");
  const std::size_t count = split(form).size();
  if (numbers.size() != count)
    refuse(option, text, fmt::format("Give {} finite numbers, as {}", count, form));
  return numbers;
}

glm::dvec3 pointOf(const std::string& option, const std::string& text) {
  const std::vector<double> numbers = numbersOf(option, text, "X,Y,Z");
  return {numbers[0], numbers[1], numbers[2]};
}

double ratioOf(const std::string& option, const std::string& text) {
  const std::vector<double> numbers = piecesAsNumbers(text, ":/ ");
  if (numbers.empty() || numbers.size() > 2 || std::ranges::min(numbers) <= 0)
    refuse(option, text, "Give width over height, such as 1.5 or 16:9");
  return numbers.size() == 1 ? numbers[0] : numbers[0] / numbers[1];
}

glm::ivec2 pictureSizeOf(const std::string& option, const std::string& text) {
  const std::vector<double> sides = piecesAsNumbers(text, "xX");
  const auto fits = [](double side) {
    return side == std::floor(side) && side >= kSmallestSide && side <= kLargestSide;
  };
  if (sides.size() != 2 || !std::ranges::all_of(sides, fits)) {
    refuse(
        option, text,
        fmt::format("Give a size such as 1280x720, with sides from {} to {}", kSmallestSide, kLargestSide));
  }
  return {static_cast<int>(sides[0]), static_cast<int>(sides[1])};
}

std::size_t choiceOf(const std::string& option, std::string_view text,
                     std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, formats::lowerCase(text));
  if (found == names.end()) refuse(option, text, fmt::format("Use one of: {}", fmt::join(names, ", ")));
  return static_cast<std::size_t>(found - names.begin());
}

cull::Algorithm algorithmOf(const std::string& option, const std::string& text) {
  std::vector<std::string_view> names(cull::inspect::kAlgorithms.size());
  std::ranges::transform(cull::inspect::kAlgorithms, names.begin(), &cull::inspect::AlgorithmInfo::name);
  return static_cast<cull::Algorithm>(choiceOf(option, text, names));
}

cull::Plane planeOf(const std::string& option, std::string_view text) {
  std::array<std::string_view, cull::kPlaneCount> names;
  std::ranges::transform(cull::kDefaultPlaneOrder, names.begin(),
                         [](cull::Plane plane) { return name(plane); });
  return cull::kDefaultPlaneOrder[choiceOf(option, text, names)];
}

cull::PlaneOrder planeOrderOf(const std::string& option, const std::string& text) {
  cull::PlaneOrder order = cull::kDefaultPlaneOrder;
  auto* rest = order.begin();
  for (const std::string_view word : split(text)) {
    auto* place = std::find(rest, order.end(), planeOf(option, word));
    if (place == order.end()) refuse(option, text, fmt::format("Name the {} plane only once", word));
    std::rotate(rest++, place, place + 1);
  }
  if (rest == order.begin()) refuse(option, text, "Give planes such as near,left,right,bottom,top,far");
  return order;
}

}  // namespace cli
