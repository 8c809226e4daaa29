// What a host program may bring: its own job system, and its own floating-point settings.
#include <cfenv>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "queries.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace proof {
namespace {

using support::Random;

TEST(Host, MayRunTheBuildsTasksInAnyOrder) {
  struct Backwards final : cull::TaskRunner {
    void run(std::size_t count, const std::function<void(std::size_t)>& task) override {
      for (tasks += count; count > 0;) task(--count);
    }
    std::size_t tasks = 0;
  } runner;
  Random random(41);
  const std::vector boxes = scatter<cull::Aabb>(140'000, 100, random);
  const auto frustum = cull::Frustum::fromCamera({.eye = {0, 0, 120}});
  const Ids expected = keptIds(cull::List(boxes), frustum);
  EXPECT_EQ(keptIds(cull::List(boxes, {.runner = &runner}), frustum), expected);
  EXPECT_GT(std::exchange(runner.tasks, 0), 1U);
  EXPECT_EQ(keptIds(cull::Tree(boxes, {.runner = &runner}), frustum), expected);
  EXPECT_GT(runner.tasks, 1U);
}

// Engines make these three trap.
TEST(Host, SeesNoFloatingPointExceptionFromSoundInput) {
  Random random(42);
  const auto check = [&]<class B>(std::vector<B> boxes) {
    boxes.push_back(convert<B>({{1, 2, -30}, {}}));
    const glm::dmat4 view = glm::lookAt(glm::dvec3(3, 4, 50), glm::dvec3(0), glm::dvec3(0, 1, 0));
    Ids ids(2 * boxes.size());
    const auto raised = [] {
      const int flags = std::fetestexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
      std::feclearexcept(FE_ALL_EXCEPT);
      return flags;
    };
    raised();
    const std::array frusta = {
        cull::Frustum::fromCamera({}), cull::Frustum::fromCamera({.z_far = 90}),
        cull::Frustum::fromMatrix(glm::infinitePerspective(1.0, 1.5, 0.1) * view, cull::Depth::OpenGL),
        cull::Frustum::fromMatrix(glm::ortho(-9.0, 9.0, -9.0, 9.0, 1.0, 99.0) * view, cull::Depth::OpenGL)};
    EXPECT_EQ(raised(), 0) << "making frusta";
    forEachTarget([&] {
      // Clang divides emulated vectors in halves, and so divides the zeros that pad them. CPUs with SSE4 or
      // NEON never run those.
      if (cull::inspect::simdTarget() == "EMU128") return;
      raised();
      cull::Tree tree(boxes);
      const cull::List list(boxes);
      tree.add(std::span(boxes).first(60), ids);
      tree.remove(std::span(ids).first(50));
      EXPECT_EQ(raised(), 0) << "building";
      cull::cullBoxes(frusta, boxes, ids);
      for (const cull::Frustum& frustum : frusta) {
        cull::cullBoxes(frustum, boxes, ids);
        EXPECT_EQ(raised(), 0) << "cullBoxes";
        for (const cull::Algorithm algorithm : kAlgorithms) {
          tree.cull(frustum, ids, {.algorithm = algorithm});
          list.cull(frustum, ids, {.algorithm = algorithm, .octant = algorithm == cull::Algorithm::Sphere});
          EXPECT_EQ(raised(), 0) << cull::name(algorithm)
                                 << (frustum.has(cull::Plane::Far) ? "" : ", no far plane");
        }
      }
    });
  };
  check(scatter<cull::Aabb>(300, 100, random));
  check(scatter<cull::DBox>(300, 100, random));
}

#ifdef __SSE2__
TEST(Host, ThatFlushesToZeroLosesNoBoxOfATinyWorld) {
  constexpr unsigned kFlushAndDenormalsAreZero = 0x8040;
  Random random(43);
  for (const double range : {1e-30, 1e-35, 1e-37}) {
    const View view = viewOf("tiny world", roamingCamera(range, random));
    const std::vector boxes = crowd<cull::DBox>(view, 400, random);
    Ids touching;
    for (std::uint32_t id = 0; id < boxes.size(); ++id) {
      if (view.oracle.judge(boxes[id]).touches) touching.push_back(id);
    }
    forEachTarget([&] {
      const unsigned usual = _mm_getcsr();
      _mm_setcsr(usual | kFlushAndDenormalsAreZero);
      const std::array kept = {keptIds(cull::List(boxes), view.frustum),
                               keptIds(cull::Tree(boxes), view.frustum)};
      _mm_setcsr(usual);
      for (const Ids& ids : kept) EXPECT_TRUE(std::ranges::includes(ids, touching)) << range;
    });
  }
}
#endif

}  // namespace
}  // namespace proof
