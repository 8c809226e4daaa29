#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/builder/scene_builder.hpp"
#include "formats/table/csv_field.hpp"
#include "formats/table/csv_header.hpp"
#include "formats/table/csv_number.hpp"
#include "formats/table/csv_rows.hpp"
#include "formats/table/printed_bounds.hpp"
#include "formats/table/scene_csv.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

std::string_view cellAt(const CsvRows& rows, std::size_t column) {
  return column < rows.cells().size() ? std::string_view(rows.cells()[column]) : "";
}

void skipThroughLine(CsvRows& rows, std::size_t line) {
  bool more = true;
  while (more && rows.line() < line) more = rows.next();
}

// The decimal mark that a number proves, or 0.
char markProvedBy(const CellNumber& number) {
  if (number.with_point.has_value() == number.with_comma.has_value()) return 0;
  return number.with_point ? '.' : ',';
}

// The decimal mark that the first telling number in `head` proves, or 0.
char sniffDecimalMark(std::string_view head, const CsvHeader& header) {
  TextStream text = TextStream::ofMemory(head.substr(0, head.find_last_of("\r\n")), "");
  CsvRows rows(text, header.delimiter);
  try {
    skipThroughLine(rows, header.line);
    while (rows.next()) {
      for (const CsvHeader::Number& number : header.numbers) {
        if (const char mark = markProvedBy(readCellNumber(cellAt(rows, number.column)))) return mark;
      }
    }
  } catch (const scene::InputError&) {
    return 0;  // `head` may end inside a quote.
  }
  return 0;
}

class TableReader {
 public:
  TableReader(TextStream& text, CsvHeader header, const ReadOptions& options)
      : text_(text),
        header_(std::move(header)),
        mark_(sniffDecimalMark(text.ahead(), header_)),
        rows_(text, header_.delimiter),
        builder_(text.source(), options) {}

  scene::Scene read() {
    warnOfUnusedColumns();
    noteRoles(builder_, header_.roles);
    if (header_.unit) builder_.stateUnit(*header_.unit);
    skipThroughLine(rows_, header_.line);
    while (rows_.next()) {
      if (std::ranges::equal(rows_.cells(), header_.titles)) continue;
      // The space tells a comment from a spreadsheet's #REF! and #####.
      const bool comment = rows_.cells().front().starts_with("# ") || rows_.cells().front() == "#";
      if (holdsNumber(comment ? header_.numbers.size() : 1)) {
        readBox();
      } else if (!comment) {
        takeAsNote();
      }
    }
    if (note_line_ != 0) {
      if (builder_.size() == 0) failAtNote();
      builder_.warn(
          fmt::format("line {}: {} is not a box, so it and what follows are skipped.", note_line_, note_));
    }
    if (text_.guessedCodePage()) builder_.warn(kCodePageWarning);
    return builder_.finish();
  }

 private:
  void warnOfUnusedColumns() {
    for (std::size_t column = 0; column < header_.titles.size(); ++column) {
      if (header_.titles[column].empty() || column == header_.name || column == header_.solid ||
          column == header_.kept ||
          std::ranges::count(header_.numbers, column, &CsvHeader::Number::column) > 0)
        continue;
      builder_.warn(
          fmt::format("line {}: the column {} is ignored.", header_.line, inQuotes(header_.titles[column])));
    }
  }

  // Whether at least `count` of the box's cells hold numbers.
  [[nodiscard]] bool holdsNumber(std::size_t count) const {
    return std::ranges::any_of(
        header_.numbers,
        [&](std::size_t column) {
          const CellNumber number = readCellNumber(cellAt(rows_, column));
          return (number.with_point || number.with_comma) && --count == 0;
        },
        &CsvHeader::Number::column);
  }

  [[nodiscard]] std::string_view name() const {
    return header_.name ? withoutFormulaGuard(cellAt(rows_, *header_.name)) : "";
  }

  [[noreturn]] void fail(std::optional<std::size_t> column, const std::string& problem,
                         const std::string& remedy) const {
    throw scene::InputError(text_.source(),
                            fmt::format("line {}{} (box {}{})", rows_.line(),
                                        column ? ", column " + inQuotes(header_.titles[*column]) : "",
                                        builder_.size(), name().empty() ? "" : ", " + inQuotes(name())),
                            problem, remedy);
  }

  void takeAsNote() {
    if (note_line_ != 0) return;
    note_line_ = rows_.line();
    note_ = inQuotes(fmt::to_string(fmt::join(rows_.cells(), std::string(1, header_.delimiter))));
  }

  // A spreadsheet's row of totals says so, and holds the sums.
  [[nodiscard]] bool isTotal(const std::array<glm::dvec3, 2>& vectors) const {
    constexpr double kShownPrecision = 0.01;
    constexpr std::array<std::string_view, 4> kWords = {"total", "totals", "grand total", "sum"};
    const auto is_word = [&](const std::string& cell) {
      return std::ranges::count(kWords, lowerCase(cell)) > 0;
    };
    const auto near = [](const glm::dvec3& a, const glm::dvec3& b) {
      return glm::distance(a, b) <= kShownPrecision * glm::length(b);
    };
    return builder_.size() > 1 && std::ranges::equal(vectors, sums_, near) &&
           std::ranges::any_of(rows_.cells(), is_word);
  }

  // Below the table, a row that is no box is a note. Above a box it may be a broken box, and skipping it
  // would renumber the rest.
  [[noreturn]] void failAtNote() const {
    throw scene::InputError(
        text_.source(), fmt::format("line {}", note_line_), "the row " + note_ + " is not a box",
        R"(Give it its numbers, with the header's delimiter, or remove it, or begin it with "# ")");
  }

  double numberAt(std::size_t column) {
    const std::string_view cell = cellAt(rows_, column);
    if (cell.empty())
      fail(column, "the number is missing", "Fill it in or, if the file is cut short, export it again");
    const CellNumber number = readCellNumber(cell);
    const char proved = markProvedBy(number);
    if (mark_ == 0) mark_ = proved;
    if (mark_ == 0 && number.with_point != number.with_comma) settleMark(column, cell);
    if (const auto& value = mark_ == ',' ? number.with_comma : number.with_point) return *value;
    if (proved == 0)
      fail(column, inQuotes(cell) + " is not a finite number", "Give a plain number, such as -12.5");
    fail(column,
         fmt::format("{} has the decimal mark \"{}\", but other numbers have \"{}\"", inQuotes(cell), proved,
                     mark_),
         "Use one mark throughout, and no thousands separators");
  }

  // For a number such as 1.234 or 1,234, when no other shows what the mark is.
  void settleMark(std::size_t column, std::string_view cell) {
    mark_ = cell.find(',') == std::string_view::npos ? '.' : ',';
    // Semicolons go with decimal commas, and the other delimiters with points. A whole row of numbers with
    // the same mark has a fixed count of decimals.
    const bool usual = (mark_ == ',') == (header_.delimiter == ';');
    const auto has_mark = [this](std::size_t other) {
      return cellAt(rows_, other).find(mark_) != std::string_view::npos;
    };
    if (usual) return;
    if (std::ranges::all_of(header_.numbers, has_mark, &CsvHeader::Number::column)) {
      builder_.warn(fmt::format("line {}: the \"{}\" in {} is taken to mark decimals, not thousands.",
                                rows_.line(), mark_, inQuotes(cell)));
      return;
    }
    fail(column, fmt::format("the \"{}\" in {} may mark decimals or thousands", mark_, inQuotes(cell)),
         "Save the numbers with two or four decimals, or with commas between cells and no thousands "
         "separators");
  }

  std::optional<bool> truthAt(std::size_t column) {
    const std::string cell = lowerCase(cellAt(rows_, column));
    if (cell == "true" || cell == "yes" || cell == "1") return true;
    if (cell == "false" || cell == "no" || cell == "0") return false;
    if (!cell.empty()) {
      builder_.warnOnce(fmt::format("in the column {}, what is not true, false, yes, no, 1 or 0 is ignored.",
                                    inQuotes(header_.titles[column])));
    }
    return std::nullopt;
  }

  void readBox() {
    if (note_line_ != 0) failAtNote();
    if (rows_.cells().size() > header_.titles.size()) {
      fail(
          std::nullopt,
          fmt::format("the row has {} cells, and the header {}", rows_.cells().size(), header_.titles.size()),
          "Give each column a title, and put quotes around a cell that holds the delimiter");
    }
    ByRole<glm::dvec4> values;
    for (const auto& [column, role, axis] : header_.numbers) {
      values[role][axis] = numberAt(column);
      if (values[role][axis] < 0 && role >= BoxRole::Half && role <= BoxRole::Radius)
        fail(column, "the size is negative", "Give 0 or more");
    }
    const std::array<glm::dvec3, 2> vectors = {values[header_.roles[0]], values[header_.roles[1]]};
    if (isTotal(vectors)) {
      takeAsNote();
      return;
    }
    sums_ = {sums_[0] + vectors[0], sums_[1] + vectors[1]};
    BoxParts parts = partsOf(header_.roles, values);
    parts.name = name();
    if (header_.solid) parts.solid = truthAt(*header_.solid);
    if (header_.kept) parts.kept = truthAt(*header_.kept);
    if (const std::optional<Refusal> refusal = builder_.add(parts))
      fail(std::nullopt, refusal->problem, refusal->remedy);
  }

  TextStream& text_;
  CsvHeader header_;
  char mark_;  // The file's decimal mark; 0 until a number shows it.
  CsvRows rows_;
  SceneBuilder builder_;
  std::array<glm::dvec3, 2> sums_{};
  std::size_t note_line_ = 0;
  std::string note_;
};

}  // namespace

scene::Scene readSceneCsv(TextStream& text, const ReadOptions& options) {
  CsvHeader header;
  try {
    header = findCsvHeader(text.ahead(), text.source());
  } catch (const scene::InputError&) {
    if (holdsPrintedBounds(text.ahead())) return readPrintedBounds(text, options);
    throw;
  }
  return TableReader(text, std::move(header), options).read();
}

}  // namespace formats
