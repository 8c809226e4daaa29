#pragma once

#include <array>
#include <cstddef>
#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json/json_field.hpp"

namespace formats {

/// One object of a top-level list: a box, a camera or a key of a tour. It holds only the keys that its list
/// knows. Each getter throws InputError, naming the line and the path, if its key is missing or mistyped.
struct JsonRecord {
  using Field = JsonField;
  using Type = JsonField::Type;

  /// False for a missing key, and for null.
  [[nodiscard]] bool has(std::string_view key) const { return field(key).type > Type::Null; }
  [[nodiscard]] bool is(std::string_view key, Type type) const { return field(key).type == type; }
  /// What one of the getters gives, if the record has the key.
  template <class T>
  [[nodiscard]] std::optional<T> maybe(T (JsonRecord::*get)(std::string_view) const,
                                       std::string_view key) const {
    return has(key) ? std::optional((this->*get)(key)) : std::nullopt;
  }
  /// Takes 1 and 0 too.
  [[nodiscard]] bool truth(std::string_view key) const;
  [[nodiscard]] double number(std::string_view key) const;
  [[nodiscard]] double numberOr(std::string_view key, double fallback) const {
    return has(key) ? number(key) : fallback;
  }
  [[nodiscard]] std::string_view text(std::string_view key) const;
  /// The text of "name"; empty if there is none.
  [[nodiscard]] std::string_view name() const { return has("name") ? text("name") : ""; }
  [[nodiscard]] glm::dvec2 vec2(std::string_view key) const;
  [[nodiscard]] glm::dvec3 vec3(std::string_view key) const;
  [[nodiscard]] glm::dvec4 vec4(std::string_view key) const;
  [[nodiscard]] std::array<glm::dvec3, 3> threeVectors(std::string_view key) const;
  [[nodiscard]] glm::dmat4 matrix(std::string_view key) const;

  /// Such as `line 7, boxes[3].min (box 3, "tower")`. `key` may be empty.
  [[nodiscard]] std::string place(std::string_view key = {}) const;
  [[noreturn]] void fail(std::string_view key, const std::string& problem, const std::string& remedy) const;

  std::string source;
  std::string_view list;
  std::string_view noun;
  std::size_t index = 0;
  std::size_t line = 0;
  std::span<const std::string_view> keys;
  std::vector<Field> fields;  ///< One for each of `keys`.
  std::string misspelling;    ///< What to say of a key that looks like a slip, should the record fail.

 private:
  [[nodiscard]] const Field& field(std::string_view key) const;
  [[nodiscard]] const Field& expect(std::string_view key, Type type, std::size_t count, std::size_t rows,
                                    const char* wanted) const;
};

}  // namespace formats
