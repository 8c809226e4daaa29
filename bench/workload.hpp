// The boxes and cameras that every contender gets.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "cull/cull.hpp"
#include "peers/peers.hpp"
#include "scene/scene.hpp"
#include "support/random.hpp"

namespace bench {

inline constexpr std::size_t kMillion = 1'000'000;
inline constexpr int kUsualPercent = 13;

struct Recipe {
  /// Or "city", "field" (of fieldBox()), or "clusters", whose sizes span six orders of magnitude.
  std::string scene = "grid";
  std::size_t count = kMillion;
  std::string order = "spatial";  ///< As the scene makes them, or "shuffled".
  std::string kind = "aligned";   ///< Or "double" (aligned), "oriented" or "sheared". The city's is "own".

  [[nodiscard]] std::string name() const {
    return scene + "/" + std::to_string(count) + "/" + order + "/" + kind;
  }
  friend bool operator==(const Recipe&, const Recipe&) = default;
};

struct Workload {
  explicit Workload(const Recipe& recipe);

  [[nodiscard]] cull::BoxSpan span() const {
    return std::visit([](const auto& values) { return cull::BoxSpan(values); }, boxes);
  }
  /// 24 views from all round, each with the far plane at which it keeps about `percent` of the boxes.
  [[nodiscard]] std::vector<glm::mat4> cameras(int percent) const;

  /// The aligned bounds of each box, which is all that the peers can take.
  std::vector<cull::Aabb> bounds;
  std::variant<std::span<const cull::Aabb>, std::vector<cull::DAabb>, std::vector<cull::Box>> boxes;
};

/// Holds only the latest, so that a run needs the memory of one.
const Workload& workloadOf(const Recipe& recipe);

/// A 3 m cube anywhere on a square of ground that has 100 square metres for each of `count`.
cull::Aabb fieldBox(std::size_t count, support::Random& random);

inline cull::Frustum frustumOf(const glm::mat4& camera) {
  return cull::Frustum::fromMatrix(camera, cull::Depth::OpenGL);
}

/// Our library as a contender.
Culler cullerOf(std::shared_ptr<const cull::BoxSet> set, const cull::Options& options = {});

/// The app's default city.
const scene::Scene& defaultCity();

}  // namespace bench
