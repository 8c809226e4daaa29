#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <unordered_map>

#include "formats/table/csv_field.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"
#include "tools/audit/audit.hpp"

namespace tools {
namespace {

constexpr std::size_t kMaxKeptBytes = std::size_t{1} << 30;
constexpr std::string_view kKeptSeparators = " \t\r\n\f\v,;";

bool isHeading(std::string_view word) {
  constexpr std::array<std::string_view, 7> kTitles = {"box",  "id",   "ids",    "index",
                                                       "kept", "name", "visible"};
  return std::ranges::count(kTitles, formats::lowerCase(word)) > 0;
}

class KeptParser {
 public:
  KeptParser(std::string_view text, const std::string& path, const scene::Scene& scene)
      : text_(text), rest_(text), path_(path), scene_(scene) {}

  std::vector<std::uint32_t> parse() {
    char before = '\n';
    while (!rest_.empty()) {
      const char c = rest_.front();
      if (kKeptSeparators.find(c) != std::string_view::npos) {
        if (c != ' ') before = c;
        rest_.remove_prefix(1);
      } else {
        readEntry(before);
        before = ' ';
      }
    }
    return std::move(ids_);
  }

 private:
  static constexpr std::uint32_t kShared = std::numeric_limits<std::uint32_t>::max();

  [[nodiscard]] std::string_view upTo(std::string_view ends) const {
    return rest_.substr(0, rest_.find_first_of(ends));
  }

  // `before` is the separator that came last.
  void readEntry(char before) {
    const bool starts_line = before == '\n' || before == '\r';
    // A name needs no quotes if it fills a line or a cell, whatever it holds.
    if (starts_line && takeName(upTo("\r\n"))) return;
    if (before != ' ' && takeName(upTo("\r\n\t,;"))) return;
    const std::string_view word = upTo(kKeptSeparators);
    if (takeName(word)) return;

    if (rest_.starts_with('"')) {
      readQuoted();
    } else if (rest_.starts_with('#') && starts_line) {
      rest_.remove_prefix(upTo("\r\n").size());
    } else if (std::string_view("[](){}").find(rest_.front()) != std::string_view::npos) {
      rest_.remove_prefix(1);
    } else {
      const std::string_view bare = word.substr(0, word.find_last_not_of("])}") + 1);
      if (takeName(bare)) return;
      addNumber(bare);
      rest_.remove_prefix(word.size());
    }
  }

  void readQuoted() {
    std::string name;
    for (std::size_t at = 1; at < rest_.size(); ++at) {
      if (rest_[at] == '"' && rest_.substr(++at, 1) != "\"") {
        if (!addName(name)) addNumber(name);
        rest_.remove_prefix(at);
        return;
      }
      name += rest_[at];
    }
    fail("a quote is never closed", "Close it");
  }

  // Takes `text` from the front if it names a box. Bare numbers are never names.
  bool takeName(std::string_view text) {
    if (text.find_first_not_of("0123456789 \t,;") == std::string_view::npos ||
        !addName(formats::trimmed(text)))
      return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  bool addName(std::string_view name) {
    if (scene_.names.empty()) return false;
    if (names_.empty()) indexNames();
    auto found = names_.find(name);
    if (found == names_.end()) found = names_.find(formats::withoutFormulaGuard(name));
    if (found == names_.end()) return false;
    if (found->second == kShared)
      fail("several boxes are named " + formats::inQuotes(name), "List box numbers instead");
    ids_.push_back(found->second);
    return true;
  }

  void indexNames() {
    for (std::uint32_t id = 0; id < scene_.boxes.size(); ++id) {
      if (scene_.names[id].empty()) continue;
      const auto [entry, added] = names_.emplace(scene_.names[id], id);
      if (!added) entry->second = kShared;
    }
  }

  void addNumber(std::string_view word) {
    const std::optional<double> number = formats::parseNumber(word);
    if (!number || *number != std::floor(*number)) {
      if (ids_.empty() && isHeading(word)) return;
      fail(formats::inQuotes(word) + " is neither a box number nor the name of a box",
           "List only the kept boxes, and put quotes around a name with spaces");
    }
    if (*number < 0 || *number >= static_cast<double>(scene_.boxes.size())) {
      fail(fmt::format("there is no box {}, as the scene has {}", *number, scene_.boxes.size()),
           "Number the boxes from 0 in the scene's order, and put quotes around a name made of digits");
    }
    ids_.push_back(static_cast<std::uint32_t>(*number));
  }

  [[noreturn]] void fail(const std::string& problem, const std::string& remedy) const {
    const std::string_view done = text_.substr(0, text_.size() - rest_.size());
    const auto line = 1 + std::max(std::ranges::count(done, '\n'), std::ranges::count(done, '\r'));
    throw scene::InputError(path_, fmt::format("line {}, entry {}", line, ids_.size() + 1), problem, remedy);
  }

  std::string_view text_;
  std::string_view rest_;
  const std::string& path_;
  const scene::Scene& scene_;
  std::unordered_map<std::string_view, std::uint32_t> names_;
  std::vector<std::uint32_t> ids_;
};

// The list as a flag for each box, if it is one. As numbers, the same text would name boxes 0 and 1 over and
// over. With one or two boxes it may well do so: then only a repeat, or a word, makes it flags.
std::optional<std::vector<std::uint32_t>> readFlags(std::string_view text, const std::string& path,
                                                    const scene::Scene& scene) {
  constexpr std::string_view kBetween = " \t\r\n\f\v,;[](){}\"";
  std::vector<std::uint32_t> ids;
  std::size_t count = 0;
  bool words = false;
  for (std::size_t at = 0; (at = text.find_first_not_of(kBetween, at)) != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(text[at] == '#' ? "\r\n" : kBetween, at);
    const std::string word = formats::lowerCase(text.substr(at, end - at));
    at = end;
    if (word[0] == '#' || (count == 0 && isHeading(word))) continue;
    if (word == "true" || word == "false") {
      words = true;
      if (word == "true") ids.push_back(count);
      ++count;
    } else if (word.size() > 2 && word.size() == scene.boxes.size() &&
               word.find_first_not_of("01") == std::string::npos) {
      // As a bit string.
      for (const char bit : word) {
        if (bit == '1') ids.push_back(count);
        ++count;
      }
    } else if (const std::optional<double> number = formats::parseNumber(word);
               number && (*number == 0 || *number == 1)) {
      if (*number == 1) ids.push_back(count);
      ++count;
    } else {
      return std::nullopt;
    }
  }
  const bool repeats = ids.size() > 1 || count - ids.size() > 1;
  if (count == scene.boxes.size() && (words || repeats)) return ids;
  // A word alone may be a name, and one repeat a box that two passes kept.
  if (count <= (words ? 1U : 3U)) return std::nullopt;
  throw scene::InputError(
      path, "", fmt::format("the list has {} flags, but the scene has {} boxes", count, scene.boxes.size()),
      "Give a flag for each box, in the scene's order, or the numbers of the kept boxes");
}

}  // namespace

std::vector<std::uint32_t> keptInScene(const scene::Scene& scene) {
  if (scene.kept.empty() && scene.boxes.size() > 0) {
    throw scene::InputError(scene.source, "", "the boxes do not say which of them the engine kept",
                            R"(Give each box "kept": true or false, or name a list with --kept)");
  }
  std::vector<std::uint32_t> ids;
  for (std::uint32_t id = 0; id < scene.boxes.size(); ++id) {
    const std::optional<bool> kept = scene.kept[id];
    if (!kept) {
      throw scene::InputError(scene.source, fmt::format("box {}", id),
                              R"(it has no "kept", though other boxes do)",
                              R"(Give every box "kept": true or false)");
    }
    if (*kept) ids.push_back(id);
  }
  return ids;
}

std::vector<std::uint32_t> readKeptFile(const std::string& path, const scene::Scene& scene) {
  const std::string text = formats::readTextFile(path, kMaxKeptBytes);
  if (std::optional<std::vector<std::uint32_t>> ids = readFlags(text, path, scene)) return std::move(*ids);
  return KeptParser(text, path, scene).parse();
}

}  // namespace tools
