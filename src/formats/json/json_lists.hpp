#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json/json_record.hpp"
#include "formats/text/text_stream.hpp"

namespace formats {

/// The version of the scene and tour files that this program reads and writes.
inline constexpr int kJsonVersion = 1;

/// A top-level key whose value is a list of objects.
struct JsonList {
  std::string_view key;
  std::string_view noun;  ///< What one object is called in messages.
  bool required = false;
  /// Those that an object may have; "name" is among them. "a.b" is the key b of an object under the key a,
  /// and follows "a" here.
  std::span<const std::string_view> keys;
  /// Called for each object. If empty, the value is skipped in silence, whatever it is.
  std::function<void(const JsonRecord&)> read;
  /// For a key that holds a word, and no list. Any other value comes as an empty word.
  std::function<void(std::string_view)> read_word;
};

enum class UnknownKeys : std::uint8_t { Warn, Refuse };

/// Reads {"version": 1, LIST: [{...}, ...], ...} with one object in memory at a time, and returns a warning
/// for each unknown key. `kind` is "scene" or "tour". Throws InputError.
std::vector<std::string> readJsonLists(TextStream& text, std::string_view kind,
                                       std::span<const JsonList> lists,
                                       UnknownKeys unknown_keys = UnknownKeys::Warn);

}  // namespace formats
