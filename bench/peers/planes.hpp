#pragma once

#include <array>
#include <glm/matrix.hpp>

namespace bench {

/// The six planes of an OpenGL matrix, not normalised, with the sides first since they reject the most.
inline std::array<glm::vec4, 6> planesOf(const glm::mat4& view_projection) {
  const glm::mat4 rows = glm::transpose(view_projection);
  return {rows[3] + rows[0], rows[3] - rows[0], rows[3] - rows[2],
          rows[3] + rows[1], rows[3] - rows[1], rows[3] + rows[2]};
}

}  // namespace bench
