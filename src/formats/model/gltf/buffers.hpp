// A glTF's container and its bytes. tinygltf is not used for them, as it refuses the buffers without data
// that meshopt files have.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "formats/model/gltf/value.hpp"

namespace formats::gltf {

struct Container {
  Value root;
  std::string binary;  ///< A GLB's own buffer.
};

/// Nothing for glTF 1. Throws InputError.
std::optional<Container> readContainer(const std::string& path);

/// Reads and decompresses each buffer when it is first needed. Throws InputError.
class Buffers {
 public:
  explicit Buffers(std::string binary) : binary_(std::move(binary)) {}

  /// The bytes of the buffer view that `reference` numbers. They last as long as this does.
  std::string_view view(const Value& reference);

 private:
  std::string_view buffer(const Value& reference);
  std::string_view range(const Value& view);

  std::string binary_;
  std::map<std::size_t, std::string> buffers_;
  std::map<std::size_t, std::string> decoded_views_;
};

}  // namespace formats::gltf
