#pragma once

#include <cstddef>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace formats::gltf {

/// A place in a glTF's JSON, which may hold nothing. What finds the wrong type throws InputError, naming the
/// place.
class Value {
 public:
  static Value parse(std::string_view text, const std::string& source);

  explicit operator bool() const { return json_ != nullptr; }
  [[nodiscard]] const std::string& source() const;
  [[nodiscard]] const std::string& path() const { return path_; }

  Value operator[](std::string_view key) const;
  [[nodiscard]] Value extension(std::string_view name) const { return (*this)["extensions"][name]; }
  /// Of a list; 0 if there is none.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Value at(std::size_t index) const;
  [[nodiscard]] std::vector<Value> items() const;

  [[nodiscard]] std::size_t whole() const;
  [[nodiscard]] std::size_t wholeOr(std::size_t fallback) const { return *this ? whole() : fallback; }
  /// This number, checked as an index into the top-level `list`; and what it refers to there.
  [[nodiscard]] std::size_t indexIn(std::string_view list) const;
  [[nodiscard]] Value in(std::string_view list) const { return root()[list].at(indexIn(list)); }
  [[nodiscard]] double number() const;
  [[nodiscard]] std::vector<double> numbers() const;
  /// As many as `fallback` has.
  [[nodiscard]] std::vector<double> numbersOr(std::vector<double> fallback) const;
  [[nodiscard]] bool truthOr(bool fallback) const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] bool isText() const;

  [[noreturn]] void fail(const std::string& problem) const;
  [[noreturn]] void fail(const std::string& problem, const std::string& remedy) const;

 private:
  struct File;

  Value(std::shared_ptr<const File> file, const nlohmann::json* json, std::string path);
  [[nodiscard]] Value root() const;
  void expect(bool holds, std::string_view wanted) const;

  std::shared_ptr<const File> file_;
  const nlohmann::json* json_;
  std::string path_;
};

}  // namespace formats::gltf
