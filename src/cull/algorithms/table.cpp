// To add an algorithm: a file in this folder that defines its Method, a value of Algorithm, and a row here.
#include "cull/algorithms/table.hpp"

#include <algorithm>
#include <array>

// From the most exact to the least, as menus list them. The columns are those of AlgorithmInfo, and the
// Method of Algorithm::Name is kNameMethod.
#define CULL_ALGORITHMS(ROW)                                                                                \
  ROW(Exact, "exact", Exact, "Six planes, then mixes of the straddled ones.",                               \
      "it straddles the {planes}, and no mix of them rejects it")                                           \
  ROW(Sat, "sat", Exact, "Eberly's 26 separating axes.",                                                    \
      "none of {steps} axes separates it from the frustum")                                                 \
  ROW(Hoff, "hoff", Exact, "Outcodes, then edges against faces, both ways.", kByPlanes)                     \
  ROW(Hoff1996, "hoff-1996", Unsafe, "Hoff's test as published. It loses beams through the view.",          \
      kByPlanes)                                                                                            \
  ROW(TwoWay, "two-way", KeepsExtra, "Six planes, then the frustum against the box's faces.",               \
      "it straddles the {planes}, and no face of it has the frustum outside")                               \
  ROW(CenterExtent, "center-extent", KeepsExtra, "The centre's distance against the projected radius.",     \
      kByPlanes)                                                                                            \
  ROW(PnIndex, "pn-index", KeepsExtra, "Two corners a plane, picked by index in object space.", kByPlanes)  \
  ROW(PnCascade, "pn-cascade", KeepsExtra, "Two corners a plane, picked by a cascade of signs.", kByPlanes) \
  ROW(Corners, "corners", KeepsExtra, "All eight corners against each plane.", kByPlanes)                   \
  ROW(ClipSpace, "clip-space", KeepsExtra, "The corners' outcodes in clip space, with no divide.",          \
      kByPlanes)                                                                                            \
  ROW(Sphere, "sphere", Loose, "A bounding sphere against each plane.",                                     \
      "its bounding sphere crosses the {planes}")                                                           \
  ROW(None, "none", Loose, "Keeps everything.", "none tests nothing")

namespace cull {
namespace detail {

#define CULL_DECLARE(id, ...) extern const Method k##id##Method;
CULL_ALGORITHMS(CULL_DECLARE)

namespace {

constexpr std::string_view kByPlanes = "it straddles the {planes}, and none rejects it alone";

#define CULL_VALUE(id, ...) Algorithm::id,
#define CULL_INFO(id, name, accuracy, ...) \
  AlgorithmInfo{Algorithm::id, name, Accuracy::accuracy, __VA_ARGS__},
#define CULL_METHOD(id, ...) &k##id##Method,
constexpr std::array kMenu = {CULL_ALGORITHMS(CULL_VALUE)};

// It does not compile unless the rows are those of the first so many values of Algorithm.
template <class Rows>
constexpr Rows inEnumOrder(const Rows& rows) {
  Rows sorted{};
  for (std::size_t row = 0; row < rows.size(); ++row)
    sorted[static_cast<std::size_t>(kMenu[row])] = rows[row];
  return sorted;
}
constexpr auto kInfos = inEnumOrder(std::array{CULL_ALGORITHMS(CULL_INFO)});
constexpr auto kMethods = inEnumOrder(std::array{CULL_ALGORITHMS(CULL_METHOD)});

}  // namespace

const Method& methodOf(Algorithm algorithm) { return *kMethods[static_cast<std::size_t>(algorithm)]; }

}  // namespace detail

constinit const std::span<const inspect::AlgorithmInfo> inspect::kAlgorithms = detail::kInfos;
constinit const std::span<const Algorithm> inspect::kAlgorithmMenu = detail::kMenu;

std::string_view name(Algorithm algorithm) {
  return detail::kInfos.at(static_cast<std::size_t>(algorithm)).name;
}

std::optional<Algorithm> algorithmNamed(std::string_view name) {
  for (const inspect::AlgorithmInfo& info : detail::kInfos) {
    if (info.name == name) return info.algorithm;
  }
  return std::nullopt;
}

std::string_view name(Verdict verdict) {
  return verdict == Verdict::Outside ? "outside" : verdict == Verdict::Inside ? "inside" : "intersecting";
}

}  // namespace cull
