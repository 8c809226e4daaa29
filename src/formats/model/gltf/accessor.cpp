#include "formats/model/gltf/accessor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "formats/model/gltf/buffers.hpp"
#include "formats/text/text.hpp"

namespace formats::gltf {
namespace {

// An accessor with no buffer view is all zeros, and its count is backed by nothing.
constexpr std::size_t kMaxZeroElements = 1U << 24;

template <class T>
double numberAt(const char* bytes, bool normalized) {
  T value = 0;
  std::memcpy(&value, bytes, sizeof value);
  if (!std::is_integral_v<T> || !normalized) return value;
  return std::max(-1.0, static_cast<double>(value) / std::numeric_limits<T>::max());
}

Component componentOf(const Value& type) {
  const std::size_t code = type.whole();
  if (code < static_cast<std::size_t>(Component::Int8) || code > static_cast<std::size_t>(Component::Float))
    type.fail(fmt::format("{} is not a type of number", code));
  return static_cast<Component>(code);
}

// Points `accessor` at the bytes that `place` gives by a buffer view and an offset.
void locate(Buffers& buffers, const Value& place, Accessor& accessor) {
  const Value view = place["bufferView"];
  const std::string_view bytes = buffers.view(view);
  const std::size_t offset = place["byteOffset"].wholeOr(0);
  const std::size_t element = accessor.width * bytesOf(accessor.component);
  accessor.stride = view.in("bufferViews")["byteStride"].wholeOr(0);
  if (accessor.stride == 0) accessor.stride = element;
  if (accessor.count == 0) return;
  if (accessor.stride < element) place.fail("its elements overlap");
  if (offset + element > bytes.size() ||
      accessor.count - 1 > (bytes.size() - offset - element) / accessor.stride)
    place.fail("it runs past the end of its buffer view");
  accessor.bytes = bytes.substr(offset);
}

void applySparse(Buffers& buffers, const Value& sparse, Accessor& accessor) {
  Accessor indices{.count = sparse["count"].whole(),
                   .component = componentOf(sparse["indices"]["componentType"])};
  Accessor values{.count = indices.count, .width = accessor.width, .component = accessor.component};
  locate(buffers, sparse["indices"], indices);
  locate(buffers, sparse["values"], values);
  const std::size_t element = accessor.width * bytesOf(accessor.component);
  std::string packed(accessor.count * element, '\0');
  for (std::size_t k = 0; k < accessor.count; ++k)
    accessor.bytes.copy(&packed[k * element], element, k * accessor.stride);
  for (std::size_t k = 0; k < indices.count; ++k) {
    const double index = indices.at(k);
    if (!(index >= 0 && index < static_cast<double>(accessor.count)))
      sparse.fail(fmt::format("it replaces element {} of {}", index, accessor.count));
    values.bytes.copy(&packed[static_cast<std::size_t>(index) * element], element, k * values.stride);
  }
  accessor.own(std::move(packed));
}

}  // namespace

std::size_t bytesOf(Component component) {
  return component <= Component::UInt8 ? 1 : component <= Component::UInt16 ? 2 : 4;
}

double Accessor::at(std::size_t element, std::size_t k) const {
  const char* place = bytes.data() + element * stride + k * bytesOf(component);
  switch (component) {
    case Component::Int8: return numberAt<std::int8_t>(place, normalized);
    case Component::UInt8: return numberAt<std::uint8_t>(place, normalized);
    case Component::Int16: return numberAt<std::int16_t>(place, normalized);
    case Component::UInt16: return numberAt<std::uint16_t>(place, normalized);
    case Component::Int32: return numberAt<std::int32_t>(place, normalized);
    case Component::UInt32: return numberAt<std::uint32_t>(place, normalized);
    case Component::Float: break;
  }
  return numberAt<float>(place, false);
}

void Accessor::own(std::string packed) {
  storage = std::make_shared<const std::string>(std::move(packed));
  bytes = *storage;
  stride = width * bytesOf(component);
}

Accessor readAccessor(Buffers& buffers, const Value& reference, std::size_t width) {
  const Value place = reference.in("accessors");
  const std::string wanted = width == 1 ? "SCALAR" : width == 16 ? "MAT4" : fmt::format("VEC{}", width);
  if (place["type"].text() != wanted)
    reference.fail(
        fmt::format("{} holds {}, and not {}", place.path(), inQuotes(place["type"].text()), wanted));
  Accessor accessor{.count = place["count"].whole(),
                    .width = width,
                    .component = componentOf(place["componentType"]),
                    .normalized = place["normalized"].truthOr(false)};
  if (place["bufferView"]) {
    locate(buffers, place, accessor);
  } else if (accessor.count <= kMaxZeroElements) {
    static constexpr std::array<char, 16 * sizeof(float)> kZeros{};
    accessor.bytes = {kZeros.data(), kZeros.size()};
  } else {
    place.fail(fmt::format("it has no data, and more elements than the limit of {}", kMaxZeroElements));
  }
  if (const Value sparse = place["sparse"]) applySparse(buffers, sparse, accessor);
  return accessor;
}

}  // namespace formats::gltf
