#pragma once

#include <stb_image.h>

#include <cstdlib>
#include <stdexcept>

#include "render/image.hpp"

namespace app_test {

inline render::Image readPng(const std::string& path) {
  render::Image image;
  stbi_uc* pixels = stbi_load(path.c_str(), &image.size.x, &image.size.y, nullptr, render::Image::kChannels);
  if (pixels == nullptr) throw std::runtime_error(path + " is no PNG");
  image.pixels.assign(pixels, pixels + image.size.x * image.size.y * render::Image::kChannels);
  stbi_image_free(pixels);
  return image;
}

/// How many pixels of a part of the image are this very colour.
inline int countColor(const render::Image& image, std::uint32_t rgb, glm::ivec2 corner, glm::ivec2 size) {
  int count = 0;
  for (int y = corner.y; y < corner.y + size.y; ++y) {
    for (int x = corner.x; x < corner.x + size.x; ++x) {
      const std::uint8_t* pixel = &image.pixels[(y * image.size.x + x) * render::Image::kChannels];
      count += static_cast<std::uint32_t>(pixel[0] << 16 | pixel[1] << 8 | pixel[2]) == rgb ? 1 : 0;
    }
  }
  return count;
}

inline int differingPixels(const render::Image& a, const render::Image& b) {
  if (a.size != b.size) throw std::runtime_error("the images differ in size");
  int count = 0;
  for (std::size_t i = 0; i < a.pixels.size(); i += render::Image::kChannels) {
    count += std::equal(&a.pixels[i], &a.pixels[i] + render::Image::kChannels, &b.pixels[i]) ? 0 : 1;
  }
  return count;
}

}  // namespace app_test
