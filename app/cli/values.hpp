// The values of options. Each function throws scene::InputError, naming the option and what it takes.
#pragma once

#include <glm/vec2.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cull/options.hpp"

namespace cli {

/// Takes "250k", "1.5M" and "1,000,000" too.
std::uint64_t countOf(const std::string& option, const std::string& text, std::uint64_t low,
                      std::uint64_t high);
/// Finite.
double numberOf(const std::string& option, const std::string& text);
double numberIn(const std::string& option, const std::string& text, double low, double high);
/// Separated by commas or spaces; `form` is such as "X,Y,Z".
std::vector<double> numbersOf(const std::string& option, const std::string& text, std::string_view form);
glm::dvec3 pointOf(const std::string& option, const std::string& text);
/// "1.5", "16:9" or "16/9".
double ratioOf(const std::string& option, const std::string& text);
glm::ivec2 pictureSizeOf(const std::string& option, const std::string& text);

/// Its place among `names`, in any case.
std::size_t choiceOf(const std::string& option, std::string_view text,
                     std::span<const std::string_view> names);
cull::Algorithm algorithmOf(const std::string& option, const std::string& text);
cull::Plane planeOf(const std::string& option, std::string_view text);
/// Planes that the list leaves out follow in the default order.
cull::PlaneOrder planeOrderOf(const std::string& option, const std::string& text);

/// The non-empty pieces between any of `separators`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = ", ");

}  // namespace cli
