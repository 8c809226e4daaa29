// One box on its own.
#include "cull/classify.hpp"

#include "cull/algorithms/any_box.hpp"

namespace cull {
namespace detail {
namespace {

template <class AnyBox>
CULL_NOINLINE Verdict classifyInFull(const Frustum& frustum, const AnyBox& box, Algorithm algorithm) {
  NoObserver observer;
  return testBox(Query(frustum, {.algorithm = algorithm}), box, {}, observer).verdict;
}

// Setting up a Query takes longer than the planes do, and they settle all but a few boxes for Exact.
template <class AnyBox>
CULL_INLINE Verdict classifyOne(const Frustum& frustum, const AnyBox& box, Algorithm algorithm) {
  const FrustumData& data = internalData(frustum);
  const LocalBox local = localBox(data, box);
  if (algorithm != Algorithm::Exact || data.present == 0 || !local.regular())
    return classifyInFull(frustum, box, algorithm);
  int straddled = 0;
  for (const glm::dvec4& plane : data.planes) {
    const double d = distanceTo<double>(plane, local.center);
    const double r = sumOfMagnitudes(projectAxes(local, normalOf<double>(plane)));
    if (d + r < -local.margin) return Verdict::Outside;
    straddled += d - r < -local.margin ? 1 : 0;
  }
  if (straddled > 1) return classifyInFull(frustum, box, algorithm);
  return straddled == 0 ? Verdict::Inside : Verdict::Intersecting;
}

}  // namespace
}  // namespace detail

Verdict classify(const Frustum& frustum, const Aabb& box, Algorithm algorithm) {
  return detail::classifyOne(frustum, box, algorithm);
}
Verdict classify(const Frustum& frustum, const DAabb& box, Algorithm algorithm) {
  return detail::classifyOne(frustum, box, algorithm);
}
Verdict classify(const Frustum& frustum, const Box& box, Algorithm algorithm) {
  return detail::classifyOne(frustum, box, algorithm);
}
Verdict classify(const Frustum& frustum, const DBox& box, Algorithm algorithm) {
  return detail::classifyOne(frustum, box, algorithm);
}

inspect::BoxTest inspect::traceBox(const Frustum& frustum, BoxSpan boxes, std::size_t index,
                                   const Options& options, Ask ask) {
  const detail::Query query(frustum, options);
  const auto test = [&](auto&& observer) {
    return std::visit([&](auto span) { return detail::testBox(query, span[index], ask, observer); },
                      boxes.boxes);
  };
  std::array<PlaneCounters, kPlaneCount> planes{};
  Work work;
  test(detail::CountingObserver(planes, work));
  detail::TracingObserver tracer;
  const Outcome outcome = test(tracer);
  return {outcome, std::move(tracer.trace), work.operations};
}

}  // namespace cull
