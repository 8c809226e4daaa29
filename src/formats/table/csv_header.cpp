#include "formats/table/csv_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "formats/table/csv_rows.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr int kMaxRowsToHeader = 100;
constexpr const char* kHeaderRemedy =
    "Head the columns min_x, min_y, min_z, max_x, max_y, max_z; or center_x to center_z, with half_x to "
    "half_z "
    "or size_x to size_z";

// "Min X", "xMin" and "MIN.X" all give "min_x". Empty for a title that means nothing here.
std::string meaningOfLetters(std::string_view title) {
  static const std::map<std::string, std::string, std::less<>> vectors = {
      {"min", "min"},          {"minimum", "min"},   {"max", "max"},   {"maximum", "max"},
      {"center", "center"},    {"centre", "center"}, {"half", "half"}, {"halfextent", "half"},
      {"halfextents", "half"}, {"halfsize", "half"}, {"size", "size"}};
  std::string letters = lowerCase(title);
  std::erase_if(letters, [](char c) { return !isLetter(c) && !isDigit(c); });
  if (letters == "name") return letters;
  for (const char axis : {'x', 'y', 'z'}) {
    auto found =
        letters.ends_with(axis) ? vectors.find(letters.substr(0, letters.size() - 1)) : vectors.end();
    if (found == vectors.end() && letters.starts_with(axis)) found = vectors.find(letters.substr(1));
    if (found != vectors.end()) return found->second + '_' + axis;
  }
  return {};
}

// A title may end in a unit, as in "min x (m)".
std::string meaningOf(std::string_view title) {
  const std::string meaning = meaningOfLetters(title);
  return meaning.empty() ? meaningOfLetters(title.substr(0, title.find_first_of("(["))) : meaning;
}

// The first row that has the most known titles, under whichever delimiter gives it them.
CsvHeader likeliestHeader(std::string_view head, const std::string& source) {
  CsvHeader best;
  std::size_t most = 0;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    TextStream text = TextStream::ofMemory(head, source);
    CsvRows rows(text, delimiter);
    try {
      for (int row = 0; row < kMaxRowsToHeader && rows.next(); ++row) {
        const std::size_t known = std::ranges::count_if(
            rows.cells(), [](const std::string& title) { return !meaningOf(title).empty(); });
        if (known > most) {
          most = known;
          best = {.delimiter = delimiter,
                  .line = rows.line(),
                  .titles = {rows.cells().begin(), rows.cells().end()}};
        }
        if (known >= best.numbers.size()) break;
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
  std::map<std::string, std::size_t> columns;
  for (std::size_t column = 0; column < header.titles.size(); ++column) {
    const std::string meaning = meaningOf(header.titles[column]);
    if (!meaning.empty() && !columns.emplace(meaning, column).second) {
      throw scene::InputError(
          source, place,
          fmt::format("columns {} and {} are both {}", columns[meaning] + 1, column + 1, meaning),
          "Remove or rename one");
    }
  }
  if (columns.contains("name")) header.name = columns["name"];

  constexpr std::array<std::array<std::string_view, 2>, 3> kForms = {
      {{"min", "max"}, {"center", "half"}, {"center", "size"}}};
  std::vector<std::string> fewest_missing;
  for (std::size_t form = 0; form < kForms.size(); ++form) {
    std::vector<std::string> missing;
    for (std::size_t k = 0; k < header.numbers.size(); ++k) {
      const std::string title = fmt::format("{}_{}", kForms[form][k / 3], "xyz"[k % 3]);
      if (columns.contains(title)) {
        header.numbers[k] = columns[title];
      } else {
        missing.push_back(title);
      }
    }
    header.form = static_cast<CsvHeader::Form>(form);
    if (missing.empty()) return header;
    if (form == 0 || missing.size() < fewest_missing.size()) fewest_missing = missing;
  }
  throw scene::InputError(source, place, fmt::format("the header lacks {}", fmt::join(fewest_missing, ", ")),
                          kHeaderRemedy);
}

}  // namespace formats
