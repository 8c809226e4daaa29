#include <draco/compression/decode.h>

#include <cstring>

#include "formats/model/gltf/codecs.hpp"

namespace formats::gltf {
namespace {

std::optional<Component> componentOfDraco(draco::DataType type) {
  switch (type) {
    case draco::DT_INT8: return Component::Int8;
    case draco::DT_UINT8: return Component::UInt8;
    case draco::DT_INT16: return Component::Int16;
    case draco::DT_UINT16: return Component::UInt16;
    case draco::DT_INT32: return Component::Int32;
    case draco::DT_UINT32: return Component::UInt32;
    case draco::DT_FLOAT32: return Component::Float;
    default: return std::nullopt;
  }
}

Accessor indicesOfDraco(const draco::Mesh& mesh) {
  Accessor indices{.count = std::size_t{3} * mesh.num_faces(), .component = Component::UInt32};
  std::string packed(indices.count * sizeof(std::uint32_t), '\0');
  for (std::size_t k = 0; k < indices.count; ++k) {
    const std::uint32_t index = mesh.face(draco::FaceIndex(static_cast<std::uint32_t>(k / 3)))[k % 3].value();
    std::memcpy(&packed[k * sizeof index], &index, sizeof index);
  }
  indices.own(std::move(packed));
  return indices;
}

}  // namespace

DracoMesh decodeDraco(const Value& extension, std::string_view bytes) {
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
  if (!decoded.ok()) extension.fail("the data is damaged (" + decoded.status().error_msg_string() + ")");
  const draco::PointCloud& points = *decoded.value();

  DracoMesh result;
  if (const auto* mesh = dynamic_cast<const draco::Mesh*>(&points)) result.indices = indicesOfDraco(*mesh);
  for (int k = 0; k < points.num_attributes(); ++k) {
    const draco::PointAttribute& attribute = *points.attribute(k);
    const std::optional<Component> component = componentOfDraco(attribute.data_type());
    if (!component) continue;
    Accessor accessor{.count = points.num_points(),
                      .width = static_cast<std::size_t>(attribute.num_components()),
                      .component = *component};
    const std::size_t element = accessor.width * bytesOf(*component);
    std::string packed(accessor.count * element, '\0');
    for (std::uint32_t point = 0; point < accessor.count; ++point) {
      const draco::AttributeValueIndex value = attribute.mapped_index(draco::PointIndex(point));
      if (value.value() >= attribute.size()) extension.fail("the data is damaged");
      std::memcpy(&packed[point * element], attribute.GetAddress(value), element);
    }
    accessor.own(std::move(packed));
    result.attributes.emplace(attribute.unique_id(), std::move(accessor));
  }
  return result;
}

}  // namespace formats::gltf
