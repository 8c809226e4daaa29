// The three parts of a diagnosis, in words.
#pragma once

#include <span>
#include <string>

#include "tools/audit/verdict.hpp"

namespace tools::diagnosis {

/// Where the wrong boxes lie and what they share. It rests on no model.
std::string evidenceOf(const Frame& frame, std::span<const std::uint32_t> missed,
                       std::span<const std::uint32_t> needless);

/// What the engine seems to do, and which of its planes the list leaves open.
std::string fitOf(const Frame& frame, const Verdict& verdict, std::size_t unexplained);

/// The rivals, and what frame would tell them apart.
std::string certaintyOf(const Verdict& verdict);

/// "left", "left and right", "near, left and right".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// With the scene's unit.
std::string lengthIn(const Frame& frame, double length);

}  // namespace tools::diagnosis
