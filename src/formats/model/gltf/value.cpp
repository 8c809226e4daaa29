#include "formats/model/gltf/value.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/model/content/model.hpp"
#include "scene/error.hpp"

namespace formats::gltf {

// NOLINTNEXTLINE(bugprone-exception-escape): it takes the JSON's destructor for one that throws.
struct Value::File {
  std::string source;
  nlohmann::json json;
};

Value::Value(std::shared_ptr<const File> file, const nlohmann::json* json, std::string path)
    : file_(std::move(file)),
      json_(json != nullptr && json->is_null() ? nullptr : json),
      path_(std::move(path)) {}

Value Value::parse(std::string_view text, const std::string& source) {
  const auto file = std::make_shared<File>();
  file->source = source;
  try {
    file->json = nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    const std::string_view before = text.substr(0, error.byte);
    const bool special = before.ends_with('N') || before.ends_with('I');
    throw scene::InputError(source, fmt::format("line {}", 1 + std::ranges::count(before, '\n')),
                            error.byte > text.size() ? "the file ends before the JSON does"
                            : special                ? "the JSON holds NaN or Infinity"
                                                     : "this is not valid JSON",
                            kModelRemedy);
  } catch (const nlohmann::json::out_of_range&) {
    throw scene::InputError(source, "", "the JSON holds a number above 1e308", kModelRemedy);
  }
  return {file, &file->json, ""};
}

const std::string& Value::source() const { return file_->source; }

Value Value::root() const { return {file_, &file_->json, ""}; }

void Value::expect(bool holds, std::string_view wanted) const {
  if (!holds) fail(*this ? fmt::format("the value is not {}", wanted) : "the value is missing");
}

Value Value::operator[](std::string_view key) const {
  const nlohmann::json* member = nullptr;
  if (*this) {
    expect(json_->is_object(), "an object");
    if (const auto found = json_->find(key); found != json_->end()) member = &*found;
  }
  return {file_, member, path_ + (path_.empty() ? "" : ".") + std::string(key)};
}

std::size_t Value::size() const {
  if (!*this) return 0;
  expect(json_->is_array(), "a list");
  return json_->size();
}

Value Value::at(std::size_t index) const {
  return {file_, index < size() ? &(*json_)[index] : nullptr, fmt::format("{}[{}]", path_, index)};
}

std::vector<Value> Value::items() const {
  std::vector<Value> values;
  values.reserve(size());
  for (std::size_t k = 0; k < size(); ++k) values.push_back(at(k));
  return values;
}

std::size_t Value::whole() const {
  constexpr double kLargest = 0xFFFFFFFF;
  const double value = number();
  expect(value >= 0 && value <= kLargest && value == std::floor(value),
         "a whole number from 0 to 4294967295");
  return static_cast<std::size_t>(value);
}

std::size_t Value::indexIn(std::string_view list) const {
  const std::size_t index = whole();
  const std::size_t count = root()[list].size();
  if (index >= count) fail(fmt::format("it refers to {}[{}], and the file has {}", list, index, count));
  return index;
}

double Value::number() const {
  expect(*this && json_->is_number(), "a number");
  return json_->get<double>();
}

std::vector<double> Value::numbers() const {
  std::vector<double> values(size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    expect((*json_)[k].is_number(), "a list of numbers");
    values[k] = (*json_)[k].get<double>();
  }
  return values;
}

std::vector<double> Value::numbersOr(std::vector<double> fallback) const {
  if (!*this) return fallback;
  if (size() != fallback.size())
    fail(fmt::format("the list has {} values, and not {}", size(), fallback.size()));
  return numbers();
}

bool Value::truthOr(bool fallback) const {
  if (!*this) return fallback;
  expect(json_->is_boolean(), "true or false");
  return json_->get<bool>();
}

bool Value::isText() const { return *this && json_->is_string(); }

std::string_view Value::text() const {
  if (!*this) return {};
  expect(isText(), "text");
  return json_->get_ref<const std::string&>();
}

void Value::fail(const std::string& problem) const { fail(problem, kModelRemedy); }

void Value::fail(const std::string& problem, const std::string& remedy) const {
  throw scene::InputError(source(), path_, problem, remedy);
}

}  // namespace formats::gltf
