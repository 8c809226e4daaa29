// Each algorithm does the work that its source describes, as counted by the code that ran.
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <numeric>

#include "cull/inspect.hpp"
#include "queries.hpp"

namespace proof {
namespace {

using cull::Algorithm;
using cull::inspect::Work;
using support::Random;

Work workOf(const cull::Frustum& frustum, const std::vector<cull::DBox>& boxes, Algorithm algorithm) {
  const cull::List list(boxes);
  Work work;
  cull::inspect::cullWithProbe(list, frustum, {}, {.algorithm = algorithm, .simd = false}, {.work = &work});
  return work;
}

std::uint64_t sumOf(std::span<const std::uint64_t> counts) {
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

TEST(Work, SatTriesAtMost26AxesOnASymmetricFrustum) {
  Random random(18);
  const cull::Camera lens = roamingCamera(100, random);
  cull::Camera parallel = lens;
  parallel.ortho_height = 50;
  const glm::dmat4 matrix =
      glm::perspective(1.0, 1.5, 1.0, 200.0) * glm::lookAt(lens.eye, lens.target, lens.up);
  // A box against a box, as in an orthographic view, has only 15.
  for (const auto& [view, axes] :
       {std::pair(viewOf("lens", lens), 26U), std::pair(viewOf("matrix", matrix, cull::Depth::OpenGL), 26U),
        std::pair(viewOf("orthographic", parallel), 15U)}) {
    std::uint64_t most = 0;
    for (const cull::DBox& box : crowd<cull::DBox>(view, 500, random)) {
      most = std::max(most, sumOf(workOf(view.frustum, {box}, Algorithm::Sat).axis_tests));
    }
    EXPECT_EQ(most, axes) << view.name;
  }
}

TEST(Work, EachBoxIsDecidedByOneOfHoffsStagesAndEveryStageDecidesSome) {
  Random random(19);
  const View view = viewOf("roaming", roamingCamera(100, random));
  std::vector boxes = crowd<cull::DBox>(view, 1000, random);
  boxes.push_back(cull::inspect::alignedBox(glm::dvec3(0), glm::dvec3(1e4)));
  const Work repaired = workOf(view.frustum, boxes, Algorithm::Hoff);
  EXPECT_EQ(sumOf(repaired.stage_decisions), boxes.size());
  EXPECT_GT(std::ranges::min(repaired.stage_decisions), 0U);
  const Work published = workOf(view.frustum, boxes, Algorithm::Hoff1996);
  EXPECT_EQ(sumOf(published.stage_decisions), boxes.size());
  EXPECT_EQ(published.stage_decisions[static_cast<int>(cull::inspect::Stage::BoxEdges)], 0U);
}

TEST(Work, ABoxInsideCostsHoffsPublishedMultipliesAndNoMixes) {
  const auto frustum = cull::Frustum::fromCamera({.z_far = 100});
  const std::vector aligned = {cull::inspect::alignedBox(glm::dvec3(0, 0, -50), glm::dvec3(1))};
  const Work corners = workOf(frustum, aligned, Algorithm::Corners);
  ASSERT_EQ(corners.plane_tests, 6U);
  EXPECT_EQ(corners.plane_operations.multiplies, 6U * 24);
  EXPECT_EQ(corners.plane_operations.adds, 6U * 24);
  EXPECT_EQ(workOf(frustum, aligned, Algorithm::PnCascade).plane_operations.multiplies, 6U * 6);
  EXPECT_EQ(workOf(frustum, aligned, Algorithm::Exact).mixes, 0U);
}

}  // namespace
}  // namespace proof
