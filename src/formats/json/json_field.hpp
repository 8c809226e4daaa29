#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace formats {

/// The value of one key of a record.
struct JsonField {
  /// Numbers is a list, a list of rows, {"x", "y", "z", "w"} or {"elements": [...]}. Group is an object whose
  /// members are fields of their own.
  enum class Type : std::uint8_t { Absent, Null, Truth, Number, Text, Numbers, Group, Other };

  Type type = Type::Absent;
  std::size_t line = 0;
  std::size_t count = 0;  ///< Of numbers, stored or not.
  std::size_t rows = 0;   ///< Of inner lists, each of three numbers.
  std::array<double, 16> numbers{};
  std::string text;
};

/// Fills a field from the parser's events, from its key to the end of its value.
class JsonFieldReader {
 public:
  /// With null, the value is skipped.
  void begin(JsonField* field);
  [[nodiscard]] bool active() const { return field_ != nullptr; }

  void scalar(JsonField::Type type, double number, std::string_view text);
  void key(std::string_view key);
  void open(bool object);
  void close();

 private:
  static constexpr int kUnknownMember = -1;
  static constexpr int kElements = 4;

  /// How deep the parser is in the list of numbers; 0 or less outside it.
  [[nodiscard]] int listLevel() const { return level_ - (object_ ? 1 : 0); }
  [[nodiscard]] bool skipping() const { return object_ && member_ == kUnknownMember; }
  [[nodiscard]] bool inComponent() const { return object_ && member_ != kElements; }

  JsonField* field_ = nullptr;
  int level_ = 0;
  bool object_ = false;
  int member_ = kUnknownMember;  ///< 0 to 3 for x to w.
  unsigned members_ = 0;         ///< A bit for each that has been seen.
};

}  // namespace formats
