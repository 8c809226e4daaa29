#pragma once

#include <cstddef>
#include <cstdint>
#include <glm/vec3.hpp>
#include <memory>
#include <string>
#include <string_view>

#include "formats/model/gltf/value.hpp"

namespace formats::gltf {

class Buffers;

/// By OpenGL's numbers, as the file has them.
enum class Component : std::uint16_t { Int8 = 5120, UInt8, Int16, UInt16, Int32, UInt32, Float };

std::size_t bytesOf(Component component);

/// A list of elements, each of `width` numbers. All of them lie within `bytes`.
struct Accessor {
  std::string_view bytes;
  std::shared_ptr<const std::string> storage;  ///< Of `bytes`, unless they are a buffer's.
  std::size_t count = 0;
  std::size_t width = 1;
  std::size_t stride = 0;
  Component component = Component::Float;
  bool normalized = false;

  [[nodiscard]] double at(std::size_t element, std::size_t k = 0) const;
  [[nodiscard]] glm::dvec3 vec3(std::size_t element) const {
    return {at(element, 0), at(element, 1), at(element, 2)};
  }
  /// Makes `packed`, which has no gaps, its bytes.
  void own(std::string packed);
};

/// The one that `reference` numbers, which must have elements of `width` numbers. Throws InputError.
Accessor readAccessor(Buffers& buffers, const Value& reference, std::size_t width);

}  // namespace formats::gltf
