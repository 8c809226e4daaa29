// Small engines, each with one mistake. They work in floats, from local bounds and model matrices, as engines
// do, and share no code with the audit's replays.
#pragma once

#include <algorithm>
#include <array>
#include <glm/gtc/matrix_access.hpp>
#include <glm/gtc/matrix_transform.hpp>

namespace engines {

/// Its local bounds are -half to half.
struct Object {
  glm::vec3 half;
  glm::vec3 scale;
  glm::mat4 placement;  ///< Rotation and translation.

  [[nodiscard]] glm::mat4 model() const { return glm::scale(placement, scale); }
  [[nodiscard]] glm::vec4 at(const glm::vec3& signs) const { return model() * glm::vec4(half * signs, 1); }
  [[nodiscard]] std::array<glm::vec4, 8> corners() const {
    return {at({-1, -1, -1}), at({1, -1, -1}), at({-1, 1, -1}), at({1, 1, -1}),
            at({-1, -1, 1}),  at({1, -1, 1}),  at({-1, 1, 1}),  at({1, 1, 1})};
  }
};

using Planes = std::array<glm::vec4, 6>;

inline Planes extract(const glm::mat4& m, bool zero_to_one = false) {
  const auto row = [&](int i) { return glm::row(m, i); };
  return {row(3) + row(0),
          row(3) - row(0),
          row(3) + row(1),
          row(3) - row(1),
          zero_to_one ? row(2) : row(3) + row(2),
          row(3) - row(2)};
}

inline bool sixPlanes(const Planes& planes, const Object& object) {
  const auto corners = object.corners();
  return std::ranges::all_of(planes, [&](const glm::vec4& plane) {
    return std::ranges::any_of(corners,
                               [&](const glm::vec4& corner) { return glm::dot(plane, corner) >= 0; });
  });
}

inline bool inClipVolume(const glm::vec4& p) {
  return std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)}) <= p.w;
}

inline bool anyCorner(const glm::mat4& m, const Object& object) {
  return std::ranges::any_of(object.corners(),
                             [&](const glm::vec4& corner) { return inClipVolume(m * corner); });
}

inline bool divideFirst(const glm::mat4& m, const Object& object) {
  unsigned shared = ~0U;
  for (const glm::vec4& corner : object.corners()) {
    const glm::vec4 p = m * corner;
    unsigned code = 0;
    for (int k = 0; k < 3; ++k) code = code << 2 | (p[k] / p.w < -1 ? 1 : 0) | (p[k] / p.w > 1 ? 2 : 0);
    shared &= code;
  }
  return shared == 0;
}

inline bool signedExtents(const Planes& planes, const Object& object) {
  return std::ranges::all_of(planes, [&](const glm::vec4& plane) {
    const glm::vec4 local = plane * object.placement;
    return local.w + glm::dot(glm::abs(glm::vec3(local)), object.half * object.scale) >= 0;
  });
}

inline bool pVertex(const Planes& planes, const glm::vec4& min, const glm::vec4& max) {
  return std::ranges::all_of(planes, [&](const glm::vec4& plane) {
    return glm::dot(plane, glm::mix(min, max, glm::greaterThan(plane, glm::vec4(0)))) >= 0;
  });
}

inline bool twoCorners(const Planes& planes, const Object& object, bool sort) {
  const glm::vec4 a = object.at({-1, -1, -1});
  const glm::vec4 b = object.at({1, 1, 1});
  return sort ? pVertex(planes, glm::min(a, b), glm::max(a, b)) : pVertex(planes, a, b);
}

inline bool worldBounds(const Planes& planes, const Object& object) {
  glm::vec4 min = object.at({0, 0, 0});
  glm::vec4 max = min;
  for (const glm::vec4& corner : object.corners()) {
    min = glm::min(min, corner);
    max = glm::max(max, corner);
  }
  return pVertex(planes, min, max);
}

inline bool sphere(const Planes& planes, const Object& object) {
  return std::ranges::all_of(planes, [&](const glm::vec4& plane) {
    return glm::dot(plane, object.placement[3]) / glm::length(glm::vec3(plane)) >=
           -glm::length(object.half * object.scale);
  });
}

}  // namespace engines
