#include "formats/table/printed_bounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "formats/table/box_words.hpp"
#include "formats/table/csv_rows.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"
#include "wording/words.hpp"

namespace formats {
namespace {

constexpr std::string_view kNumberCharacters = "0123456789.+-eE";

struct PrintedLine {
  std::string_view before;  // The text ahead of the first role.
  ByRole<bool> present;
  ByRole<glm::dvec4> values;
  bool broken = false;  // A role has too few numbers, or one that is not finite.
};

std::optional<BoxRole> roleOfLabel(std::string_view label) {
  // Godot's.
  if (label == "P") return BoxRole::Position;
  if (label == "S") return BoxRole::Size;
  std::string letters = lowerCase(label);
  std::erase(letters, '_');
  const std::optional<BoxWord> word = boxWordOf(letters);
  return word ? std::optional(word->role) : std::nullopt;
}

// Takes the numbers off the front of "(1, 2, 3)" or "=X=1 Y=2 Z=3", up to the next word or closing bracket.
std::vector<double> takeNumbers(std::string_view& rest) {
  // As .NET prints in much of Europe: "(2,00, 1,00, 8,00)".
  const std::string_view group = rest.substr(0, rest.find(')'));
  const bool decimal_comma =
      group.find(", ") != std::string_view::npos && group.find('.') == std::string_view::npos;
  std::vector<double> numbers;
  while (true) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(" \t:=,;([{<\"")));
    const bool axis = rest.size() > 1 &&
                      std::string_view("xyzwXYZW").find(rest[0]) != std::string_view::npos &&
                      std::string_view("=:\"").find(rest[1]) != std::string_view::npos;
    std::size_t length = axis ? 1 : std::min(rest.size(), rest.find_first_not_of(kNumberCharacters));
    if (!axis && decimal_comma && length + 1 < rest.size() && rest[length] == ',' &&
        isDigit(rest[length + 1]))
      length = std::min(rest.size(), rest.find_first_not_of(kNumberCharacters, length + 1));
    if (!axis) {
      std::string digits(rest.substr(0, length));
      std::ranges::replace(digits, ',', '.');
      const std::optional<double> number = parseNumber(digits);
      if (!number) return numbers;
      numbers.push_back(*number);
    }
    rest.remove_prefix(length);
  }
}

// Without a terminal's colours, and without what pages and chats make of spaces, brackets and minus signs.
std::string plainLine(std::string_view line) {
  std::string plain;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t end =
        line.substr(at).starts_with("\x1B[") ? line.find_first_not_of("0123456789;", at + 2) : at;
    if (end == at) plain += line[at];
    at = std::min(end, line.size());
  }
  constexpr std::array<std::array<std::string_view, 2>, 4> kLookalikes = {
      {{"\u00A0", " "}, {"\uFF08", "("}, {"\uFF09", ")"}, {"\u2212", "-"}}};
  for (const auto& [odd, usual] : kLookalikes) replaceAll(plain, odd, usual);
  return plain;
}

PrintedLine parsePrintedLine(std::string_view line) {
  const auto in_label = [](char c) { return isLetter(c) || isDigit(c) || c == '_'; };
  PrintedLine printed;
  bool first = true;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view label(rest.begin(), std::ranges::find_if_not(rest, in_label));
    const std::size_t start = line.size() - rest.size();
    rest.remove_prefix(std::max<std::size_t>(label.size(), 1));
    const std::size_t mark = rest.find_first_not_of(" \"");
    if (label.empty() || mark == std::string_view::npos ||
        std::string_view(":=(").find(rest[mark]) == std::string_view::npos)
      continue;
    const std::optional<BoxRole> role = roleOfLabel(label);
    if (!role) continue;
    const bool bracket = trimmed(rest.substr(mark + 1)).starts_with('(');
    const std::vector<double> numbers = takeNumbers(rest);
    if (static_cast<int>(numbers.size()) < numbersIn(*role)) {
      // Without a bracket it is some other word, such as "size: 12".
      printed.broken = printed.broken || (bracket && *role <= BoxRole::Origin) || *role == BoxRole::Origin ||
                       (*role == BoxRole::Quaternion && numbers.size() == 3);
      continue;
    }
    if (std::exchange(first, false)) printed.before = line.substr(0, start);
    printed.present[*role] = true;
    for (int k = 0; k < numbersIn(*role); ++k) printed.values[*role][k] = numbers[k];
  }
  return printed;
}

// "[10:11][ 87]LogTemp: Warning: Crate: IsValid=true, " gives "Crate".
std::string_view nameWithin(std::string_view before) {
  before = before.substr(0, before.find("IsValid="));
  before = before.substr(0, before.find_last_not_of(" \t:=,;-([{\"") + 1);
  if (before.starts_with('"')) before.remove_prefix(1);
  while (before.starts_with('[') && before.find(']') != std::string_view::npos)
    before = trimmed(before.substr(before.find(']') + 1));
  if (const std::size_t colon = before.rfind(": "); colon != std::string_view::npos)
    before.remove_prefix(colon + 2);
  return trimmed(before);
}

// False at the end.
bool takeLine(TextStream& text, std::string& line) {
  line.clear();
  while (text.peek() == '\n' || text.peek() == '\r') text.get();
  while (text.peek() != TextStream::kEnd && text.peek() != '\n' && text.peek() != '\r') {
    if (line.size() == CsvRows::kMaxRowBytes) {
      throw scene::InputError(
          text.source(), fmt::format("line {}", text.line()),
          fmt::format("the line is longer than the limit of {} bytes", CsvRows::kMaxRowBytes),
          "Print one box to a line");
    }
    line += static_cast<char>(text.get());
  }
  return !line.empty();
}

}  // namespace

bool holdsPrintedBounds(std::string_view head) {
  while (!head.empty()) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    if (!rolesToUse(parsePrintedLine(plainLine(line)).present).empty()) return true;
    head.remove_prefix(std::min(head.size(), line.size() + 1));
  }
  return false;
}

scene::Scene readPrintedBounds(TextStream& text, const ReadOptions& options) {
  SceneBuilder builder(text.source(), options);
  std::size_t skipped = 0;
  std::size_t first_skipped = 0;
  for (std::string line; takeLine(text, line);) {
    line = plainLine(line);
    const PrintedLine printed = parsePrintedLine(line);
    const std::vector<BoxRole> roles = rolesToUse(printed.present);
    // Skipping a broken box would renumber the rest.
    const bool begun = std::ranges::any_of(
        std::array{BoxRole::Min, BoxRole::Max, BoxRole::Center, BoxRole::Half, BoxRole::Origin},
        [&](BoxRole role) { return printed.present[role]; });
    std::optional<Refusal> refusal;
    if (printed.broken || (begun && roles.empty())) {
      refusal = Refusal{inQuotes(line) + " is not a whole box",
                        "Print both of its vectors on one line, each as three finite numbers, and a rotation "
                        "as a quaternion"};
    } else if (!roles.empty()) {
      BoxParts parts = partsOf(roles, printed.values);
      parts.name = nameWithin(printed.before);
      noteRoles(builder, roles);
      refusal = builder.add(parts);
    } else if (!trimmed(line).empty() && skipped++ == 0) {
      first_skipped = text.line();
    }
    if (refusal) {
      throw scene::InputError(text.source(), fmt::format("line {} (box {})", text.line(), builder.size()),
                              refusal->problem, refusal->remedy);
    }
  }
  if (skipped > 0) {
    builder.warn(fmt::format(
        "{} no box, from line {} on.",
        wording::counted(skipped, "line is skipped, as it holds", "lines are skipped, as they hold"),
        first_skipped));
  }
  if (text.guessedCodePage()) builder.warn(kCodePageWarning);
  return builder.finish();
}

}  // namespace formats
