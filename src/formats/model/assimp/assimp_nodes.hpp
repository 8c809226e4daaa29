#pragma once

#include <assimp/scene.h>

#include <glm/mat4x4.hpp>
#include <map>
#include <string>
#include <vector>

#include "formats/text/text.hpp"
#include "formats/text/text_stream.hpp"

namespace formats {

inline glm::dvec3 toGlm(const aiVector3D& v) { return {v.x, v.y, v.z}; }

inline glm::dmat4 toGlm(const aiMatrix4x4& m) {
  return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

inline std::string nameOf(const aiString& name) { return toUtf8(trimmed(name.C_Str())); }

/// A scene's nodes, each with its transform to the world.
struct AssimpNodes {
  struct Placed {
    const aiNode* node;
    glm::dmat4 world;
  };

  AssimpNodes(const aiNode& root, const glm::dmat4& root_transform) {
    std::vector<Placed> pending = {{&root, root_transform}};
    while (!pending.empty()) {
      const Placed placed = depth_first.emplace_back(pending.back());
      pending.pop_back();
      by_name.emplace(placed.node->mName.C_Str(), depth_first.size() - 1);
      for (unsigned k = placed.node->mNumChildren; k-- > 0;) {
        const aiNode* child = placed.node->mChildren[k];
        pending.push_back({child, placed.world * toGlm(child->mTransformation)});
      }
    }
  }

  /// Of the first node with that name, or null.
  [[nodiscard]] const glm::dmat4* worldOf(const std::string& name) const {
    const auto found = by_name.lower_bound(name);
    return found != by_name.end() && found->first == name ? &depth_first[found->second].world : nullptr;
  }

  std::vector<Placed> depth_first;
  /// Assimp ties bones and cameras to nodes by name alone.
  std::multimap<std::string, std::size_t> by_name;
};

}  // namespace formats
