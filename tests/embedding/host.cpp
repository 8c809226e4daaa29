// Succeeds if each kind of box and of frustum crosses into the library whole. With an argument, it misuses a
// set.
#include <algorithm>
#include <cstdio>
#include <cull/cull.hpp>
#include <numeric>
#include <vector>

namespace {

constexpr std::uint32_t kBoxes = 100;

// Box i is a small cube about (i, 0, -5), and each frustum reaches from x = -10.5 to 10.5.
bool keepsTheFirstEleven(const cull::BoxSet& set, const cull::Frustum& frustum) {
  std::vector<std::uint32_t> ids(kBoxes);
  ids.resize(set.cull(frustum, ids));
  std::ranges::sort(ids);
  std::vector<std::uint32_t> wanted(11);
  std::iota(wanted.begin(), wanted.end(), 0);
  return ids == wanted;
}

template <class T>
bool works() {
  using Vector = glm::vec<3, T>;  // Whatever the settings make of it.
  constexpr T kHalf = 0.25;
  std::vector<cull::BasicAabb<T>> aligned;
  std::vector<cull::BasicBox<T>> turned;
  for (std::uint32_t i = 0; i < kBoxes; ++i) {
    const Vector center(i, 0, -5);
    aligned.push_back({center - kHalf, center + kHalf});
    turned.push_back({center, {Vector(0, kHalf, 0), Vector(0, 0, kHalf), Vector(kHalf, 0, 0)}});
  }
  glm::mat<4, 4, T> matrix(1);
  matrix[0][0] = 1 / T{10.5};
  matrix[2][2] = T{-1} / 16;
  const cull::Camera camera{.eye = glm::dvec3(0, 0, 1), .aspect = 10.5, .z_far = 20, .ortho_height = 2};
  return std::ranges::all_of(std::vector{cull::Frustum::fromMatrix(matrix, cull::Depth::ZeroToOne),
                                         cull::Frustum::fromCamera(camera)},
                             [&](const cull::Frustum& frustum) {
                               const glm::dvec4 right = frustum.plane(cull::Plane::Right);
                               return right.x < -0.99 && right.w > 10.49 && right.w < 10.51 &&
                                      keepsTheFirstEleven(cull::Tree(aligned, {.threads = 2}), frustum) &&
                                      keepsTheFirstEleven(cull::List(turned), frustum) &&
                                      cull::classify(frustum, turned[10]) == cull::Verdict::Inside &&
                                      cull::classify(frustum, aligned[11]) == cull::Verdict::Outside;
                             });
}

}  // namespace

int main(int argc, char** /*argv*/) {
  if (argc > 1) cull::List(std::vector<cull::Aabb>(2)).cull(cull::Frustum::fromCamera({}), {});
  if (works<float>() && works<double>()) return 0;
  std::puts("The library kept the wrong boxes.");
  return 1;
}
