#include "render/image.hpp"

#include <stb_image_write.h>

#include <new>

#include "formats/text/files.hpp"

namespace render {

void writePng(const Image& image, const std::string& path) {
  formats::writeFile(path, [&](std::ostream& out) {
    const auto append = [](void* stream, void* bytes, int count) {
      static_cast<std::ostream*>(stream)->write(static_cast<const char*>(bytes), count);
    };
    if (stbi_write_png_to_func(append, &out, image.size.x, image.size.y, Image::kChannels,
                               image.pixels.data(), 0) == 0) {
      throw std::bad_alloc();
    }
  });
}

}  // namespace render
