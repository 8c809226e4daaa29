#include "cull/algorithms/table.hpp"

namespace cull {
namespace detail {

constinit const Method kNone([](const Query& /*query*/, const LocalBox& /*box*/, Ask ask,
                                auto& /*observer*/) { return Outcome{.ask = ask}; });

constinit const std::array<AlgorithmInfo, kAlgorithmCount> kAlgorithms = {{
    {Algorithm::None, "none", &kNone, Accuracy::KeepsExtra, "Keeps everything."},
    {Algorithm::Sphere, "sphere", &kSphere, Accuracy::KeepsExtra, "A bounding sphere against each plane."},
    {Algorithm::Corners, "corners", &kCorners, Accuracy::KeepsExtra, "All eight corners against each plane."},
    {Algorithm::PnCascade, "pn-cascade", &kPnCascade, Accuracy::KeepsExtra,
     "Two corners a plane, picked by a cascade of signs."},
    {Algorithm::PnIndex, "pn-index", &kPnIndex, Accuracy::KeepsExtra,
     "Two corners a plane, picked by index in object space."},
    {Algorithm::CenterExtent, "center-extent", &kCenterExtent, Accuracy::KeepsExtra,
     "The centre's distance against the projected radius."},
    {Algorithm::ClipSpace, "clip-space", &kClipSpace, Accuracy::KeepsExtra,
     "The corners' outcodes in clip space, with no divide."},
    {Algorithm::TwoWay, "two-way", &kTwoWay, Accuracy::KeepsExtra,
     "Six planes, then the frustum against the box's faces."},
    {Algorithm::Hoff1996, "hoff-1996", &kHoff1996, Accuracy::Unsafe,
     "Hoff's test as published. It loses beams through the view."},
    {Algorithm::Hoff, "hoff", &kHoff, Accuracy::Exact, "Outcodes, then edges against faces, both ways."},
    {Algorithm::Sat, "sat", &kSat, Accuracy::Exact, "Eberly's 26 separating axes."},
    {Algorithm::Exact, "exact", &kExact, Accuracy::Exact, "Six planes, then mixes of the straddled ones."},
}};

}  // namespace detail

std::string_view name(Algorithm algorithm) { return detail::infoOf(algorithm).name; }

std::optional<Algorithm> algorithmNamed(std::string_view name) {
  for (const detail::AlgorithmInfo& info : detail::kAlgorithms) {
    if (info.name == name) return info.algorithm;
  }
  return std::nullopt;
}

std::string_view name(Verdict verdict) {
  return verdict == Verdict::Outside ? "outside" : verdict == Verdict::Inside ? "inside" : "intersecting";
}

}  // namespace cull
