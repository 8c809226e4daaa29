#include "formats/json/json_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <glm/gtc/type_ptr.hpp>

#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {

const JsonRecord::Field& JsonRecord::field(std::string_view key) const {
  const auto found = std::ranges::find(keys, key);
  assert(found != keys.end());
  return fields[found - keys.begin()];
}

const JsonRecord::Field& JsonRecord::expect(std::string_view key, Type type, std::size_t count,
                                            std::size_t rows, const char* wanted) const {
  const Field& value = field(key);
  if (value.type == type && value.count == count && value.rows == rows) return value;
  const std::string remedy = fmt::format("Give {}", wanted);
  switch (value.type) {
    case Type::Absent: fail("", fmt::format("\"{}\" is missing", key), remedy);
    case Type::Null: fail(key, "the value is null", remedy);
    case Type::Number: fail(key, fmt::format("the value is the number {}", value.numbers[0]), remedy);
    case Type::Text: fail(key, "the value is the text " + inQuotes(value.text), remedy);
    case Type::Numbers:
      fail(key,
           fmt::format("the value is {} of {} numbers", value.rows > 0 ? "a nested list" : "a list",
                       value.count),
           remedy);
    case Type::Truth:
    case Type::Group:
    case Type::Other: break;
  }
  fail(key, "the value is of the wrong type or shape", remedy);
}

bool JsonRecord::truth(std::string_view key) const {
  const Field& value = field(key);
  if (value.type == Type::Number && (value.numbers[0] == 0 || value.numbers[0] == 1))
    return value.numbers[0] == 1;
  return expect(key, Type::Truth, 0, 0, "true or false, without quotes").numbers[0] == 1;
}

double JsonRecord::number(std::string_view key) const {
  return expect(key, Type::Number, 1, 0, "a number, without quotes").numbers[0];
}

std::string_view JsonRecord::text(std::string_view key) const {
  return expect(key, Type::Text, 0, 0, "text in quotes").text;
}

glm::dvec2 JsonRecord::vec2(std::string_view key) const {
  return glm::make_vec2(expect(key, Type::Numbers, 2, 0, "two numbers, as [x, y]").numbers.data());
}

glm::dvec3 JsonRecord::vec3(std::string_view key) const {
  return glm::make_vec3(expect(key, Type::Numbers, 3, 0, "three numbers, as [x, y, z]").numbers.data());
}

glm::dvec4 JsonRecord::vec4(std::string_view key) const {
  return glm::make_vec4(expect(key, Type::Numbers, 4, 0, "four numbers, as [x, y, z, w]").numbers.data());
}

std::array<glm::dvec3, 3> JsonRecord::threeVectors(std::string_view key) const {
  const auto& n = expect(key, Type::Numbers, 9, 3, "three lists of three numbers").numbers;
  return {glm::make_vec3(&n[0]), glm::make_vec3(&n[3]), glm::make_vec3(&n[6])};
}

glm::dmat4 JsonRecord::matrix(std::string_view key) const {
  return glm::make_mat4(
      expect(key, Type::Numbers, 16, 0, "one list of 16 numbers, column by column").numbers.data());
}

std::string JsonRecord::place(std::string_view key) const {
  const bool present = !key.empty() && field(key).type != Type::Absent;
  const Field& named = field("name");
  return fmt::format("line {}, {}[{}]{}{} ({} {}{})", present ? field(key).line : line, list, index,
                     key.empty() ? "" : ".", key, noun, index,
                     named.type == Type::Text ? ", " + inQuotes(named.text) : "");
}

void JsonRecord::fail(std::string_view key, const std::string& problem, const std::string& remedy) const {
  throw scene::InputError(source, place(key),
                          misspelling.empty() ? problem : problem + ", and " + misspelling, remedy);
}

}  // namespace formats
