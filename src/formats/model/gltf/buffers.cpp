#include "formats/model/gltf/buffers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "formats/model/content/model.hpp"
#include "formats/model/gltf/codecs.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"
#include "formats/text/text_stream.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "scene/error.hpp"

namespace formats::gltf {
namespace {

std::size_t wordAt(std::string_view bytes, std::size_t at) {
  std::size_t word = 0;
  for (std::size_t k = 4; k-- > 0;) word = word << 8 | static_cast<unsigned char>(bytes[at + k]);
  return word;
}

std::optional<Container> readGlb(const std::string& path) {
  constexpr std::size_t kFileHeader = 12;
  constexpr std::size_t kChunkHeader = 8;
  std::string bytes = readBytes(path);
  const auto cut_short = [&](std::size_t at) {
    return scene::InputError(path, fmt::format("byte {}", at), "the file ends before its chunk does",
                             kModelRemedy);
  };
  if (bytes.size() < kFileHeader) throw cut_short(0);
  if (wordAt(bytes, 4) == 1) return std::nullopt;
  const auto chunk = [&](std::size_t at) {
    if (bytes.size() - at < kChunkHeader || wordAt(bytes, at) > bytes.size() - at - kChunkHeader)
      throw cut_short(at);
    return std::string_view(bytes).substr(at + kChunkHeader, wordAt(bytes, at));
  };
  const std::string_view json = chunk(kFileHeader);
  // Some writers pad with zeros in place of spaces.
  Value root = Value::parse(toUtf8(json.substr(0, json.find('\0'))), path);
  const std::size_t next = kFileHeader + kChunkHeader + json.size();
  const std::size_t length = next < std::min(bytes.size(), wordAt(bytes, 8)) ? chunk(next).size() : 0;
  bytes.erase(0, next + kChunkHeader).resize(length);
  return Container{std::move(root), std::move(bytes)};
}

std::string fromBase64(std::string_view text, const Value& place) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<int, 256> values{};
  values.fill(-1);
  for (std::size_t k = 0; k < kDigits.size(); ++k)
    values[static_cast<unsigned char>(kDigits[k])] = static_cast<int>(k);
  std::string bytes;
  std::uint32_t bits = 0;
  int count = 0;
  for (const char c : text.substr(0, text.find('='))) {
    const int value = values[static_cast<unsigned char>(c)];
    if (value < 0) place.fail("the data is not base64");
    bits = bits << 6 | static_cast<std::uint32_t>(value);
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes += static_cast<char>(bits >> count);
  }
  return bytes;
}

std::string withoutPercents(std::string_view uri) {
  std::string text;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    const char* digits = uri.data() + at + 1;
    unsigned byte = 0;
    const bool escape = uri[at] == '%' && at + 2 < uri.size() &&
                        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 && byte != 0;
    text += escape ? static_cast<char>(byte) : uri[at];
    if (escape) at += 2;
  }
  return toUtf8(text);
}

std::string bytesAt(const Value& uri, std::size_t length) {
  const std::string_view text = uri.text();
  if (text.starts_with("data:")) return fromBase64(text.substr(text.find(',') + 1), uri);
  if (text.find("://") != std::string_view::npos)
    uri.fail(inQuotes(text) + " is not a local file", "Save it beside the model, and give its name here");
  // Some exporters write a name as it is, percent signs and all.
  const std::string name = withoutPercents(text);
  for (const std::string& spelling : {name, std::string(text)}) {
    const std::string path = platform::joinPath(platform::folderOf(uri.source()), spelling);
    if (platform::kindOf(path) == platform::FileKind::File) return readBytes(path, length);
  }
  uri.fail("the file " + inQuotes(name) + " is missing",
           "Put it beside the model, or export it again as .glb");
}

}  // namespace

std::optional<Container> readContainer(const std::string& path) {
  std::optional<Container> container =
      readBytes(path, 4) == "glTF" ? readGlb(path)
                                   : Container{Value::parse(readTextFile(path, std::string::npos), path)};
  if (!container) return std::nullopt;
  const Value version = container->root["asset"]["version"];
  if (!version) version.fail("the value is missing, so this is not glTF");
  const std::string number =
      version.isText() ? std::string(version.text()) : fmt::to_string(version.number());
  if (number.starts_with('1')) return std::nullopt;
  if (!number.starts_with('2'))
    version.fail("the version is " + inQuotes(number), "Export it again as glTF 2");
  return container;
}

std::string_view Buffers::buffer(const Value& reference) {
  const std::size_t index = reference.indexIn("buffers");
  const Value buffer = reference.in("buffers");
  const std::size_t length = buffer["byteLength"].whole();
  const Value uri = buffer["uri"];
  if (!uri && index > 0) buffer.fail("the buffer has no data");
  if (uri && !buffers_.contains(index)) buffers_[index] = bytesAt(uri, length);
  const std::string_view bytes = uri ? buffers_[index] : binary_;
  if (bytes.size() < length)
    buffer.fail(fmt::format("the data has {} bytes, and not {}", bytes.size(), length));
  return bytes;
}

std::string_view Buffers::range(const Value& view) {
  const std::string_view bytes = buffer(view["buffer"]);
  const std::size_t offset = view["byteOffset"].wholeOr(0);
  const std::size_t length = view["byteLength"].whole();
  if (offset > bytes.size() || length > bytes.size() - offset)
    view.fail("it runs past the end of its buffer");
  return bytes.substr(offset, length);
}

std::string_view Buffers::view(const Value& reference) {
  const Value view = reference.in("bufferViews");
  for (const std::string_view name : kMeshoptExtensions) {
    const Value packed = view.extension(name);
    if (!packed) continue;
    const std::size_t index = reference.whole();
    if (!decoded_views_.contains(index)) decoded_views_[index] = decodeMeshopt(packed, range(packed));
    return decoded_views_[index];
  }
  return range(view);
}

}  // namespace formats::gltf
