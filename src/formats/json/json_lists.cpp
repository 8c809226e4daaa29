#include "formats/json/json_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>

#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr int kMaxJsonDepth = 64;
constexpr std::size_t kMaxUnknownKeys = 10;
// The parser holds all of a string before it shows any.
constexpr std::size_t kMaxTokenBytes = std::size_t{16} << 20;

// Lets the parser pull from a TextStream. It is only ever compared with the end.
struct TextIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  char operator*() const { return static_cast<char>(text->peek()); }
  TextIterator& operator++() {
    if (++*token_bytes > kMaxTokenBytes) {
      throw scene::InputError(
          text->source(), fmt::format("line {}", text->line()),
          fmt::format("one text, number or comment is longer than the limit of {} bytes", kMaxTokenBytes),
          "Shorten it, or check for a quote that is never closed");
    }
    text->get();
    return *this;
  }
  bool operator==(const TextIterator& /*end*/) const { return text->peek() == TextStream::kEnd; }

  TextStream* text;
  std::size_t* token_bytes;  // Since the parser last told of a value.
};

// Turns the parser's events into records.
class ListCollector final : public nlohmann::json::json_sax_t {
 public:
  ListCollector(TextStream& text, std::string_view kind, std::span<const JsonList> lists, UnknownKeys policy)
      : text_(text), kind_(kind), lists_(lists), policy_(policy) {
    record_.source = text.source();
    for (const JsonList& list : lists) top_keys_.push_back(list.key);
    top_keys_.emplace_back("version");
  }

  TextIterator input() { return {&text_, &token_bytes_}; }

  bool null() override { return value(Type::Null); }
  bool boolean(bool truth) override { return value(Type::Truth, truth ? 1 : 0); }
  bool binary(binary_t& /*value*/) override { return value(Type::Other); }
  bool number_integer(number_integer_t n) override { return value(Type::Number, static_cast<double>(n)); }
  bool number_unsigned(number_unsigned_t n) override { return value(Type::Number, static_cast<double>(n)); }
  bool number_float(number_float_t n, const string_t& /*text*/) override { return value(Type::Number, n); }
  bool string(string_t& text) override { return value(Type::Text, 0, text); }

  bool start_object(std::size_t /*size*/) override {
    if (opening_group_ != nullptr) {
      std::exchange(opening_group_, nullptr)->type = Type::Group;
      field_.begin(nullptr);
    } else if (field_.active()) {
      field_.open(/*object=*/true);
    } else if (depth_ == kInList && list_ != nullptr) {
      beginRecord();
    } else if (depth_ > 0) {
      value(Type::Other);
    }
    return descend();
  }

  bool end_object() override {
    if (field_.active()) field_.close();
    if (--depth_ == kInList && list_ != nullptr) endRecord();
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    opening_group_ = nullptr;
    if (field_.active()) {
      field_.open(/*object=*/false);
    } else if (depth_ != kInFile || list_ == nullptr) {
      value(Type::Other);
    }
    return descend();
  }

  bool end_array() override {
    if (field_.active()) field_.close();
    if (--depth_ == kInFile) list_ = nullptr;
    return true;
  }

  bool key(string_t& key) override {
    if (field_.active()) {
      field_.key(key);
    } else if (depth_ == kInFile) {
      topKey(key);
    } else if (depth_ == kInRecord && list_ != nullptr) {
      group_ = {};
      recordKey(key);
    } else if (depth_ == kInGroup && list_ != nullptr && !group_.empty()) {
      recordKey(fmt::format("{}.{}", group_, key));
    }
    return true;
  }

  bool parse_error(std::size_t /*byte*/, const std::string& token,
                   const nlohmann::json::exception& error) override {
    if (deferred_) std::rethrow_exception(deferred_);
    const std::string_view what = error.what();
    if (depth_ > 0 && text_.peek() == TextStream::kEnd &&
        what.find("unexpected '") == std::string_view::npos) {
      throw errorHere("the file ends before the JSON does", "It may be cut short: copy or export it again");
    }
    // The token runs from the last string or number to the offending character.
    constexpr std::size_t kShownBytes = 24;
    std::string shown = token;
    for (const std::string_view blank : {"<U+0009>", "<U+000A>", "<U+000D>"}) replaceAll(shown, blank, " ");
    const std::string near =
        inQuotes(trimmed(shown.substr(shown.size() - std::min(shown.size(), kShownBytes))));
    constexpr int kNumberOverflow = 406;
    if (error.id == kNumberOverflow) throw errorHere(near + " is too large a number", "Keep below 1e308");
    if (const std::string_view special = specialNumberAt(token); !special.empty()) {
      throw errorHere(fmt::format("the value is {}, which JSON does not have", special),
                      "Leave out a box that is not finite, and leave out \"far\" for no far plane");
    }
    if (text_.guessedCodePage() && what.find("invalid string") != std::string_view::npos) {
      throw errorHere(
          "the text is not UTF-8, but perhaps Shift-JIS, GBK or Big5, whose letters may hold the byte of a "
          "backslash",
          "Save it as UTF-8");
    }
    const std::size_t dash = what.find(" - ");
    const std::string_view cause = what.substr(dash == std::string_view::npos ? 0 : dash + 3);
    throw errorHere(
        fmt::format("this is not valid JSON near {} ({})", near, cause.substr(0, cause.find("; last read"))),
        "Check the commas, brackets and straight double quotes; JSON has no trailing comma");
  }

  std::vector<std::string> finish() {
    if (deferred_) std::rethrow_exception(deferred_);
    for (const JsonList& list : lists_) {
      if (list.required && !seen_.contains(list.key)) {
        throw scene::InputError(
            text_.source(), "top level", fmt::format("\"{}\" is missing{}", list.key, top_misspelling_),
            fmt::format("Check that this is a {} file, and add \"{}\": [...]", kind_, list.key));
      }
    }
    return std::move(warnings_);
  }

 private:
  using Type = JsonRecord::Type;
  static constexpr int kInFile = 1;
  static constexpr int kInList = 2;
  static constexpr int kInRecord = 3;
  static constexpr int kInGroup = 4;

  [[nodiscard]] std::string here() const {
    const std::string path =
        list_ != nullptr && depth_ >= kInList ? fmt::format(", {}[{}]", list_->key, record_.index) : "";
    return fmt::format("line {}{}", text_.line(), path);
  }

  [[nodiscard]] scene::InputError errorHere(const std::string& problem, const std::string& remedy) const {
    return {text_.source(), here(), problem, remedy};
  }

  // The parser stops a letter or two into such a word.
  std::string_view specialNumberAt(std::string_view token) {
    const std::size_t word = token.find_last_of(" \t,:[->") + 1;
    const std::string rest = lowerCase(std::string(token.substr(word)).append(text_.ahead().substr(0, 3)));
    return rest.starts_with("nan") ? "NaN" : rest.starts_with("inf") ? "Infinity" : "";
  }

  // A later version may mean other things by the same keys, and "version" may come last. So until it has been
  // seen, the first error waits.
  void reject(const scene::InputError& error) {
    if (seen_.contains("version")) throw error;
    if (!deferred_) deferred_ = std::make_exception_ptr(error);
    list_ = nullptr;
    opening_group_ = nullptr;
    field_.begin(nullptr);
  }

  bool descend() {
    token_bytes_ = 0;
    if (++depth_ <= kMaxJsonDepth) return true;
    throw errorHere(fmt::format("the JSON is nested deeper than the limit of {}", kMaxJsonDepth),
                    fmt::format("Check that this is a {} file", kind_));
  }

  bool value(Type type, double number = 0, std::string_view text = {}) {
    token_bytes_ = 0;
    if (word_ != nullptr) std::exchange(word_, nullptr)->read_word(text);
    opening_group_ = nullptr;
    if (field_.active()) {
      field_.scalar(type, number, text);
    } else if (depth_ == 0) {
      throw errorHere("the JSON is not an object",
                      fmt::format("Begin a {} file with {{\"version\": 1", kind_));
    } else if (at_version_) {
      checkVersion(type == Type::Number ? number : 0);
    } else if (list_ != nullptr && depth_ == kInFile && type == Type::Null && !list_->required) {
      list_ = nullptr;
    } else if (list_ != nullptr) {
      if (depth_ > kInList) return true;
      reject(
          errorHere(fmt::format("\"{}\" is not a list of objects", list_->key),
                    fmt::format("Write it as [{{...}}, {{...}}], with an object for each {}", list_->noun)));
    }
    return true;
  }

  void checkVersion(double version) {
    at_version_ = false;
    if (version > kJsonVersion) {
      throw errorHere(
          fmt::format("the file is version {}, and this cullscope reads version {}", version, kJsonVersion),
          "Update cullscope");
    }
    if (version != kJsonVersion)
      throw errorHere("\"version\" is not a known version", "Give the number 1, without quotes");
    if (deferred_) std::rethrow_exception(deferred_);
  }

  void topKey(const std::string& key) {
    const auto known = std::ranges::find(top_keys_, key);
    if (known == top_keys_.end()) {
      const std::string slip = unknownKey(key, top_keys_);
      if (!slip.empty()) top_misspelling_ = ", and " + slip;
    } else if (!seen_.insert(*known).second) {
      reject(errorHere(inQuotes(key) + " appears twice", "Merge the two"));
    }
    at_version_ = key == "version";
    const auto list = std::ranges::find(lists_, key, &JsonList::key);
    if (list != lists_.end() && list->read_word) word_ = &*list;
    if (list == lists_.end() || !list->read || deferred_) return;
    list_ = &*list;
    record_.list = list->key;
    record_.noun = list->noun;
    record_.keys = list->keys;
    record_.fields.resize(list->keys.size());
    record_.index = 0;
  }

  void beginRecord() {
    record_.line = text_.line();
    record_.misspelling.clear();
    for (JsonRecord::Field& field : record_.fields) {
      field.type = Type::Absent;
      field.count = 0;
      field.rows = 0;
    }
  }

  void recordKey(const std::string& key) {
    const auto known = std::ranges::find(record_.keys, key);
    if (known == record_.keys.end()) {
      if (std::string slip = unknownKey(key, record_.keys); !slip.empty())
        record_.misspelling = std::move(slip);
      return;
    }
    JsonField& field = record_.fields[known - record_.keys.begin()];
    field.line = text_.line();
    field_.begin(&field);
    // A group's members follow it among the keys.
    if (const auto next = known + 1; next != record_.keys.end() && next->starts_with(key + '.')) {
      group_ = *known;
      opening_group_ = &field;
    }
    if (field.type != Type::Absent) reject(errorHere(inQuotes(key) + " appears twice", "Remove one"));
  }

  void endRecord() {
    try {
      list_->read(record_);
    } catch (const scene::InputError& error) {
      reject(error);
    }
    ++record_.index;
  }

  // Warns once of each key. The first time, returns what to say if it looks like a slip for a known one.
  std::string unknownKey(const std::string& key, std::span<const std::string_view> known) {
    if (unknown_.size() > kMaxUnknownKeys || !unknown_.insert(key).second) return {};
    const std::string_view meant = likelyMeant(key, known);
    if (policy_ == UnknownKeys::Refuse) {
      reject(errorHere(fmt::format("{} is not a key of a {} file", inQuotes(key), kind_),
                       meant.empty() ? fmt::format("Check that this is a {} file, and remove the key", kind_)
                                     : fmt::format("Write \"{}\"", meant)));
    }
    warnings_.push_back(fmt::format("{}: the unknown key {} is ignored{}.{}", here(), inQuotes(key),
                                    unknown_.size() > kMaxUnknownKeys ? ", as are any more" : "",
                                    meant.empty() ? "" : fmt::format(" Did you mean \"{}\"?", meant)));
    return meant.empty() ? "" : fmt::format("{} looks like a slip for \"{}\"", inQuotes(key), meant);
  }

  TextStream& text_;
  std::string_view kind_;
  std::span<const JsonList> lists_;
  UnknownKeys policy_;
  std::vector<std::string_view> top_keys_;
  std::set<std::string_view> seen_;
  std::set<std::string> unknown_;
  std::string top_misspelling_;
  std::vector<std::string> warnings_;
  std::exception_ptr deferred_;
  std::size_t token_bytes_ = 0;
  const JsonList* word_ = nullptr;  // The key whose word comes next.
  int depth_ = 0;
  bool at_version_ = false;
  const JsonList* list_ = nullptr;  // The list being read; null while skipping.
  JsonFieldReader field_;
  std::string_view group_;              // The record's current key, if it names a group.
  JsonField* opening_group_ = nullptr;  // That key's field, until its value begins.
  JsonRecord record_;
};

}  // namespace

std::vector<std::string> readJsonLists(TextStream& text, std::string_view kind,
                                       std::span<const JsonList> lists, UnknownKeys unknown_keys) {
  while (text.peek() != TextStream::kEnd && text.peek() <= ' ') text.get();
  if (text.peek() == TextStream::kEnd) {
    throw scene::InputError(text.source(), "", "the file is empty", fmt::format("Export the {} again", kind));
  }
  ListCollector collector(text, kind, lists, unknown_keys);
  nlohmann::json::sax_parse(collector.input(), collector.input(), &collector,
                            nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  return collector.finish();
}

}  // namespace formats
