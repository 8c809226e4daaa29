#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <string>
#include <vector>

namespace render {

/// RGB, from the top row down.
struct Image {
  static constexpr int kChannels = 3;

  glm::ivec2 size{0};
  std::vector<std::uint8_t> pixels;
};

/// Throws scene::InputError.
void writePng(const Image& image, const std::string& path);

}  // namespace render
