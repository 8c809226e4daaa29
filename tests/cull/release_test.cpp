// Uses every public declaration of release 1.0, as a program written against it would. It may gain tests,
// but nothing here may change: if it stops compiling or passing, the library has broken its users.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cull/box.hpp>
#include <cull/box_set.hpp>
#include <cull/classify.hpp>
#include <cull/counters.hpp>
#include <cull/cull.hpp>
#include <cull/frustum.hpp>
#include <cull/options.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace release_1_0 {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

static_assert(std::is_same_v<cull::Aabb, cull::BasicAabb<float>> &&
              std::is_same_v<cull::DAabb, cull::BasicAabb<double>> &&
              std::is_same_v<cull::Box, cull::BasicBox<float>> &&
              std::is_same_v<cull::DBox, cull::BasicBox<double>>);
static_assert(sizeof(cull::Aabb) == 24 && sizeof(cull::DAabb) == 48 && sizeof(cull::Box) == 48 &&
              sizeof(cull::DBox) == 96);
static_assert(std::is_same_v<decltype(cull::Aabb::min), glm::vec3> &&
              std::is_same_v<decltype(cull::DBox::half_axes), std::array<glm::dvec3, 3>> &&
              std::is_same_v<decltype(cull::Camera::eye), glm::dvec3>);
static_assert(cull::kPlaneCount == 6 && cull::kMaxBoxes == std::size_t{1} << 31);
static_assert(std::is_base_of_v<cull::BoxSet, cull::List> && std::is_base_of_v<cull::BoxSet, cull::Tree>);
static_assert(std::is_nothrow_move_constructible_v<cull::Tree> &&
              std::is_nothrow_move_assignable_v<cull::List> && !std::is_copy_constructible_v<cull::Tree>);
static_assert(std::is_copy_constructible_v<cull::Coherency> && std::is_copy_assignable_v<cull::Frustum>);

const cull::Camera kCamera{{0, 0, 0}, {0, 0, -1}, {0, 1, 0}, 90, 1, 1, 100, 0, {0, 0}};
// Inside, behind, across the near plane, and past a far corner.
const std::vector<cull::Aabb> kBoxes = {{.min = {-1, -1, -9}, .max = {1, 1, -7}},
                                        {.min = {-1, -1, 7}, .max = {1, 1, 9}},
                                        {{-1, -1, -2}, {1, 1, 0}},
                                        {{101, -1, -200}, {300, 1, -50}}};

std::vector<std::uint32_t> keptBy(const cull::BoxSet& set, const cull::Options& options = {}) {
  std::vector<std::uint32_t> ids(set.size());
  ids.resize(set.cull(cull::Frustum::fromCamera(kCamera), ids, options));
  return ids;
}

TEST(Release10, EnumsKeepTheirValuesAndNames) {
  const auto expect = [](const auto& values, const std::vector<std::string_view>& names) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      EXPECT_EQ(static_cast<std::size_t>(values[i]), i);
      EXPECT_EQ(cull::name(values[i]), names.at(i));
    }
  };
  using cull::Algorithm;
  using cull::Plane;
  using cull::Verdict;
  const cull::PlaneOrder planes = {Plane::Near,   Plane::Left, Plane::Right,
                                   Plane::Bottom, Plane::Top,  Plane::Far};
  expect(planes, {"near", "left", "right", "bottom", "top", "far"});
  EXPECT_EQ(planes, cull::kDefaultPlaneOrder);
  expect(std::array{Verdict::Outside, Verdict::Intersecting, Verdict::Inside},
         {"outside", "intersecting", "inside"});
  const std::array algorithms = {Algorithm::None,      Algorithm::Sphere,  Algorithm::Corners,
                                 Algorithm::PnCascade, Algorithm::PnIndex, Algorithm::CenterExtent,
                                 Algorithm::ClipSpace, Algorithm::TwoWay,  Algorithm::Hoff1996,
                                 Algorithm::Hoff,      Algorithm::Sat,     Algorithm::Exact};
  expect(algorithms, {"none", "sphere", "corners", "pn-cascade", "pn-index", "center-extent", "clip-space",
                      "two-way", "hoff-1996", "hoff", "sat", "exact"});
  for (const Algorithm algorithm : algorithms) EXPECT_EQ(cull::algorithmNamed(name(algorithm)), algorithm);
  EXPECT_EQ(cull::algorithmNamed("no such"), std::nullopt);
  static_assert(cull::Depth::OpenGL == cull::Depth{0} && cull::Depth::ZeroToOne == cull::Depth{1} &&
                cull::Depth::Reversed == cull::Depth{2});
}

TEST(Release10, DefaultsStay) {
  const cull::Camera camera{.eye = {0, 0, 0},
                            .target = {0, 0, -1},
                            .up = {0, 1, 0},
                            .fov_y = 60,
                            .aspect = 1,
                            .z_near = 0.1,
                            .z_far = std::numeric_limits<double>::infinity(),
                            .ortho_height = 0,
                            .shift = {0, 0}};
  EXPECT_TRUE(camera == cull::Camera());
  const cull::Options options;
  EXPECT_TRUE(options.algorithm == cull::Algorithm::Exact && options.simd && options.masking &&
              !options.octant && options.plane_order == cull::kDefaultPlaneOrder &&
              options.coherency == nullptr && options.counters == nullptr);
  EXPECT_EQ(cull::BuildOptions().threads, 1U);
}

TEST(Release10, FrustumsDescribeThemselves) {
  const glm::dmat4 matrix = glm::perspectiveRH_NO(glm::radians(90.0), 1.0, 1.0, 100.0);
  for (const cull::Frustum& frustum : {cull::Frustum::fromMatrix(matrix, cull::Depth::OpenGL),
                                       cull::Frustum::fromMatrix(glm::mat4(matrix), cull::Depth::OpenGL),
                                       cull::Frustum::fromCamera(kCamera)}) {
    EXPECT_TRUE(frustum.valid() && frustum.problem().empty() && frustum.has(cull::Plane::Far));
    const glm::dvec3 origin = frustum.origin();
    EXPECT_LT(glm::length(origin), 1e-9);
    const glm::dvec4 plane = frustum.plane(cull::Plane::Near);
    EXPECT_LT(glm::distance(plane, glm::dvec4(0, 0, -1, -1)), 1e-6);
  }
  EXPECT_FALSE(cull::Frustum::fromCamera({}).has(cull::Plane::Far));
  EXPECT_FALSE(cull::Frustum::fromCamera({.fov_y = 0}).problem().empty());
}

TEST(Release10, ClassifiesOneBoxOfEachType) {
  const cull::Frustum frustum = cull::Frustum::fromCamera(kCamera);
  EXPECT_EQ(cull::classify(frustum, kBoxes[3]), cull::Verdict::Outside);
  EXPECT_EQ(cull::classify(frustum, kBoxes[3], cull::Algorithm::Corners), cull::Verdict::Intersecting);
  EXPECT_EQ(cull::classify(frustum, cull::DAabb{{-1, -1, -9}, {1, 1, -7}}), cull::Verdict::Inside);
  const cull::Box box{.center = {0, 0, 9}, .half_axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
  EXPECT_EQ(cull::classify(frustum, box, cull::Algorithm::Sat), cull::Verdict::Outside);
  EXPECT_EQ(cull::classify(frustum, cull::DBox{{0, 0, -9}, {}}), cull::Verdict::Inside);
}

TEST(Release10, SetsCullClassifyAndUpdate) {
  const cull::BoxSpan span = kBoxes;
  EXPECT_EQ(span.size(), 4U);
  EXPECT_EQ(std::get<std::span<const cull::Aabb>>(span.boxes).data(), kBoxes.data());
  cull::Tree built(span, cull::BuildOptions{.threads = 0});
  cull::Tree tree = std::move(built);
  cull::List list(kBoxes, {2});
  for (cull::BoxSet* set : std::array<cull::BoxSet*, 2>{&tree, &list}) {
    EXPECT_GT(set->memoryBytes(), 0U);
    EXPECT_THAT(keptBy(*set), UnorderedElementsAre(0, 2));
    std::vector<cull::Verdict> verdicts(set->size());
    set->classify(cull::Frustum::fromCamera(kCamera), verdicts);
    EXPECT_THAT(verdicts, ElementsAre(cull::Verdict::Inside, cull::Verdict::Outside,
                                      cull::Verdict::Intersecting, cull::Verdict::Outside));
    set->update(std::array{1U}, std::array{kBoxes[0]});
    EXPECT_THAT(keptBy(*set), UnorderedElementsAre(0, 1, 2));

    EXPECT_THROW(set->cull(cull::Frustum::fromCamera(kCamera), {}), std::length_error);
    EXPECT_THROW(set->classify(cull::Frustum::fromCamera(kCamera), {}), std::length_error);
    EXPECT_THROW(set->update(std::array{4U}, std::array{kBoxes[0]}), std::invalid_argument);
    EXPECT_THROW(set->update(std::array{0U}, std::array{cull::DAabb{}}), std::invalid_argument);
    EXPECT_THROW(keptBy(*set, {.plane_order = {}}), std::invalid_argument);
  }
}

TEST(Release10, OptionsKeepTheirOrderAndCountersAddUp) {
  cull::Coherency coherency;
  cull::Counters counters;
  const cull::Options options{cull::Algorithm::Exact,   false,      true,     true,
                              cull::kDefaultPlaneOrder, &coherency, &counters};
  EXPECT_THAT(keptBy(cull::Tree(kBoxes), options), UnorderedElementsAre(0, 2));
  std::uint64_t culled = counters.culled_by_refinement + counters.empty;
  std::uint64_t tests = 0;
  for (int i = 0; i < cull::kPlaneCount; ++i) {
    const cull::PlaneCounters& plane = counters.box_planes[i];
    culled += plane.rejections + counters.culled_with_node[i];
    tests += plane.tests + counters.node_planes[i].tests;
    EXPECT_LE(plane.straddles + plane.skipped_by_mask + plane.skipped_by_octant, 4U);
    EXPECT_EQ(plane.coherency_hits, 0U);
  }
  EXPECT_EQ(counters.planeTests(), tests);
  EXPECT_THAT((std::array{counters.kept, counters.culled, culled}), ElementsAre(2, 2, 2));
  EXPECT_EQ(counters.boxes_tested + counters.kept_with_node, 4U);
  EXPECT_LE(counters.nodes_tested, 4U);
  EXPECT_EQ(counters.rechecked + counters.invalid, 0U);
}

}  // namespace
}  // namespace release_1_0
