#include "formats/table/csv_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>

#include "formats/table/csv_rows.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr int kMaxRowsToHeader = 100;
// It says what each title means, as renaming a column that holds something else would move the boxes.
constexpr const char* kHeaderRemedy =
    "Head the columns for what they hold: min_x to max_z for the corners; or center_x to center_z for the "
    "middle, "
    "with half_x to half_z for half the size, size_x to size_z for all of it, or radius";

struct TitleMeaning {
  BoxWord word;
  int axis;
};

std::string lettersOf(std::string_view title) {
  std::string letters = lowerCase(title);
  std::erase_if(letters, [](char c) { return !isLetter(c) && !isDigit(c); });
  return letters;
}

std::string_view withoutUnit(std::string_view title) { return title.substr(0, title.find_first_of("([")); }

// "Min X", "xMin" and "MIN.X" all mean the same.
std::optional<TitleMeaning> meaningOfLetters(std::string_view letters) {
  if (const auto word = boxWordOf(letters == "r" ? "radius" : letters); word && word->role == BoxRole::Radius)
    return TitleMeaning{*word, 0};
  for (int axis = 0; axis < 4; ++axis) {
    const char letter = "xyzw"[axis];
    auto word = letters.ends_with(letter)
                    ? boxWordOf(letters.size() == 1 ? "position" : letters.substr(0, letters.size() - 1))
                    : std::nullopt;
    if (!word && letters.starts_with(letter)) word = boxWordOf(letters.substr(1));
    if (word && axis < numbersIn(word->role) && word->role != BoxRole::Radius)
      return TitleMeaning{*word, axis};
  }
  return std::nullopt;
}

// A title may end in a unit, as in "min x (m)".
std::optional<TitleMeaning> meaningOf(std::string_view title) {
  const std::optional<TitleMeaning> meaning = meaningOfLetters(lettersOf(title));
  return meaning ? meaning : meaningOfLetters(lettersOf(withoutUnit(title)));
}

std::string titleOf(BoxRole role, int axis) {
  const std::string name(kBoxRoleNames[static_cast<std::size_t>(role)]);
  return role == BoxRole::Radius ? name : name + '_' + "xyzw"[axis];
}

// The columns that claim each number, and the roles that have all of theirs.
struct TitleClaims {
  explicit TitleClaims(std::span<const std::string> titles) {
    for (const bool plain : {true, false}) {
      const ByRole<std::array<std::vector<std::size_t>, 4>> earlier = columns;
      for (std::size_t column = 0; column < titles.size(); ++column) {
        const std::optional<TitleMeaning> meaning = meaningOf(titles[column]);
        if (!meaning || meaning->word.plain != plain || !earlier[meaning->word.role][meaning->axis].empty())
          continue;
        columns[meaning->word.role][meaning->axis].push_back(column);
        ++count;
      }
    }
    for (std::size_t role = 0; role < kBoxRoleNames.size(); ++role)
      whole.values[role] = missing(static_cast<BoxRole>(role)).empty();
  }

  [[nodiscard]] std::vector<std::string> missing(BoxRole role) const {
    std::vector<std::string> titles;
    for (int axis = 0; axis < numbersIn(role); ++axis) {
      if (columns[role][axis].empty()) titles.push_back(titleOf(role, axis));
    }
    return titles;
  }

  ByRole<std::array<std::vector<std::size_t>, 4>> columns;
  ByRole<bool> whole;
  std::size_t count = 0;
};

[[noreturn]] void refuseHeader(const TitleClaims& claims, const std::string& source,
                               const std::string& place) {
  if (claims.whole[BoxRole::Origin] && claims.whole[BoxRole::Size]) {
    throw scene::InputError(
        source, place, "an origin beside a size may be the box's middle or its min corner",
        "Head it center_x to center_z if it is the middle, or min_x to min_z if it is the corner");
  }
  // Of the pair that has the most of its titles.
  std::vector<std::string> lacking;
  int most = -1;
  for (const auto& [first, second] : kRolePairs) {
    std::vector<std::string> missing = claims.missing(first);
    for (std::string& title : claims.missing(second)) missing.push_back(std::move(title));
    const int found = numbersIn(first) + numbersIn(second) - static_cast<int>(missing.size());
    if (found > most) lacking = missing;
    most = std::max(most, found);
  }
  throw scene::InputError(source, place, fmt::format("the header lacks {}", fmt::join(lacking, ", ")),
                          kHeaderRemedy);
}

std::optional<scene::Unit> unitOf(std::string_view title) {
  const auto name = std::ranges::find(scene::kUnitNames, lettersOf(title.substr(withoutUnit(title).size())));
  if (name == scene::kUnitNames.end()) return std::nullopt;
  return static_cast<scene::Unit>(name - scene::kUnitNames.begin());
}

// The first row that has all of a box, or else the most known titles, under whichever delimiter gives it
// them.
CsvHeader likeliestHeader(std::string_view head, const std::string& source) {
  CsvHeader best;
  std::size_t most = 0;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    TextStream text = TextStream::ofMemory(head, source);
    CsvRows rows(text, delimiter);
    try {
      for (int row = 0; row < kMaxRowsToHeader && rows.next(); ++row) {
        const TitleClaims claims(rows.cells());
        const bool whole = !rolesToUse(claims.whole).empty();
        const std::size_t known = claims.count + (whole ? CsvRows::kMaxRowBytes : 0);
        if (known > most) {
          most = known;
          best = {.delimiter = delimiter,
                  .line = rows.line(),
                  .titles = {rows.cells().begin(), rows.cells().end()}};
        }
        if (whole) break;
      }
    } catch (const scene::InputError&) {
      continue;  // The wrong delimiter, or the end of `head`, can leave a quote open.
    }
  }
  return best;
}

}  // namespace

CsvHeader findCsvHeader(std::string_view head, const std::string& source) {
  if (head.find_first_not_of(" \t\r\n") == std::string_view::npos) {
    throw scene::InputError(source, "", "the file is empty", "Export the scene again");
  }
  CsvHeader header = likeliestHeader(head, source);
  if (header.titles.empty()) {
    throw scene::InputError(
        source, fmt::format("rows 1 to {}", kMaxRowsToHeader),
        "this is not scene JSON or a known model format, and no row is the header of a table of boxes",
        kHeaderRemedy);
  }
  const std::string place = fmt::format("line {}", header.line);
  const auto only = [&](const std::vector<std::size_t>& columns, const std::string& title) {
    if (columns.size() == 1) return columns[0];
    throw scene::InputError(
        source, place, fmt::format("columns {} and {} are both {}", columns[0] + 1, columns[1] + 1, title),
        "Remove or rename one");
  };
  const TitleClaims claims(header.titles);
  header.roles = rolesToUse(claims.whole);
  if (header.roles.empty()) refuseHeader(claims, source, place);
  for (const BoxRole role : header.roles) {
    for (int axis = 0; axis < numbersIn(role); ++axis)
      header.numbers.push_back({only(claims.columns[role][axis], titleOf(role, axis)), role, axis});
  }
  std::vector<std::size_t> names;
  for (std::size_t column = 0; column < header.titles.size(); ++column) {
    const std::string letters = lettersOf(withoutUnit(header.titles[column]));
    if (letters == "name") names.push_back(column);
    if (letters == "solid") header.solid = column;
    if (letters == "kept") header.kept = column;
  }
  if (!names.empty()) header.name = only(names, "name");
  header.unit = unitOf(header.titles[header.numbers[0].column]);
  return header;
}

}  // namespace formats
