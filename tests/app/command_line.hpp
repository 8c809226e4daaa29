#pragma once

#include <nlohmann/json.hpp>
#include <sstream>

#include "cli/commands.hpp"

namespace app_test {

struct Result {
  int status;
  std::string out;
  std::string err;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// The whole program, in this process.
inline Result cullscope(const std::vector<std::string>& words) {
  std::ostringstream out;
  std::ostringstream err;
  const int status = cli::run(words, {out, err});
  return {status, out.str(), err.str()};
}

/// For CSV with no quoted field.
inline std::vector<std::vector<std::string>> rowsOf(const std::string& csv) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream lines(csv);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream fields(line.substr(0, line.find('\r')) + ',');
    rows.emplace_back();
    for (std::string field; std::getline(fields, field, ',');) rows.back().push_back(field);
  }
  return rows;
}

}  // namespace app_test
