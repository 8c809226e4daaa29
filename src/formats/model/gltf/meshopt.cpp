#include <meshoptimizer.h>

#include "formats/model/gltf/codecs.hpp"
#include "formats/text/text.hpp"

namespace formats::gltf {

std::string decodeMeshopt(const Value& extension, std::string_view bytes) {
  constexpr std::size_t kLargestStride = 256;
  // No stream expands by more than this.
  constexpr std::size_t kGreatestRatio = 2048;
  const std::size_t count = extension["count"].whole();
  const std::size_t stride = extension["byteStride"].whole();
  const std::string_view mode = extension["mode"].text();
  const std::string_view filter = extension["filter"].text();
  // The library asserts these, and does not check them.
  const bool vertices = mode == "ATTRIBUTES" && stride > 0 && stride <= kLargestStride && stride % 4 == 0;
  const bool triangles = mode == "TRIANGLES" && count % 3 == 0;
  const bool indices = (triangles || mode == "INDICES") && (stride == 2 || stride == 4);
  if (!vertices && !indices) extension.fail("its mode, stride and count do not fit together");
  if (count > bytes.size() * kGreatestRatio / stride)
    extension.fail("its count is more than its data can hold");

  std::string decoded(count * stride, '\0');
  const auto* source = reinterpret_cast<const unsigned char*>(bytes.data());
  const int error = vertices ? meshopt_decodeVertexBuffer(decoded.data(), count, stride, source, bytes.size())
                    : triangles
                        ? meshopt_decodeIndexBuffer(decoded.data(), count, stride, source, bytes.size())
                        : meshopt_decodeIndexSequence(decoded.data(), count, stride, source, bytes.size());
  if (error != 0) {
    extension.fail("the data is damaged, or of a later version than this build's meshoptimizer reads",
                   "Export it again with EXT_meshopt_compression, or with none");
  }
  if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
    meshopt_decodeFilterOct(decoded.data(), count, stride);
  } else if (filter == "QUATERNION" && stride == 8) {
    meshopt_decodeFilterQuat(decoded.data(), count, stride);
  } else if (filter == "EXPONENTIAL" && vertices) {
    meshopt_decodeFilterExp(decoded.data(), count, stride);
  } else if (!filter.empty() && filter != "NONE") {
    extension.fail("the filter " + inQuotes(filter) + " is unknown, or does not fit the stride");
  }
  return decoded;
}

}  // namespace formats::gltf
