#include "formats/model/assimp/fbx_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

namespace formats {
namespace {

// Past the end, it gives zeros and empty text.
struct FbxCursor {
  std::string_view take(std::uint64_t count) {
    const std::string_view taken = bytes.substr(at, std::min<std::uint64_t>(count, bytes.size()));
    at += taken.size();
    return taken;
  }
  template <class T>
  T number() {
    T value = 0;
    const std::string_view taken = take(sizeof value);
    if (taken.size() == sizeof value) std::memcpy(&value, taken.data(), sizeof value);
    return value;
  }

  std::string_view bytes;
  std::size_t at = 0;
};

std::vector<std::string> binaryRecord(std::string_view name, FbxCursor values) {
  std::vector<std::string> record = {std::string(name)};
  while (true) {
    switch (values.number<char>()) {
      case 'C': record.push_back(fmt::to_string(int{values.number<std::uint8_t>()})); break;
      case 'Y': record.push_back(fmt::to_string(values.number<std::int16_t>())); break;
      case 'I': record.push_back(fmt::to_string(values.number<std::int32_t>())); break;
      case 'L': record.push_back(fmt::to_string(values.number<std::int64_t>())); break;
      case 'F': record.push_back(fmt::to_string(values.number<float>())); break;
      case 'D': record.push_back(fmt::to_string(values.number<double>())); break;
      case 'S': record.emplace_back(values.take(values.number<std::uint32_t>())); break;
      default: return record;
    }
  }
}

void visitBinary(std::string_view bytes, const FbxVisitor& visit) {
  constexpr std::size_t kVersionOffset = 23;
  constexpr std::uint32_t kFirstWideVersion = 7500;
  FbxCursor cursor{bytes};
  cursor.take(kVersionOffset);
  const bool wide = cursor.number<std::uint32_t>() >= kFirstWideVersion;
  const auto size = [&]() -> std::uint64_t {
    return wide ? cursor.number<std::uint64_t>() : cursor.number<std::uint32_t>();
  };
  std::vector<std::uint64_t> ends;  // Of the records that the cursor is inside.
  while (cursor.at < bytes.size()) {
    while (!ends.empty() && cursor.at >= ends.back()) ends.pop_back();
    const std::uint64_t end = size();
    size();  // The count of values.
    const std::uint64_t value_bytes = size();
    const std::string_view name = cursor.take(cursor.number<std::uint8_t>());
    // A record of zeros closes each list.
    if (end == 0 && ends.empty()) return;
    if (end == 0) continue;
    visit(ends.size(), binaryRecord(name, {cursor.take(value_bytes)}));
    ends.push_back(end);
  }
}

void visitText(std::string_view text, const FbxVisitor& visit) {
  std::vector<std::string> record;
  std::size_t depth = 0;
  const auto flush = [&] {
    if (!record.empty()) visit(depth, record);
    record.clear();
  };
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n,", at)) != std::string_view::npos;) {
    const char first = text[at];
    if (first == ';') {
      at = text.find_first_of("\r\n", at);
    } else if (first == '{' || first == '}') {
      flush();
      depth = first == '{' ? depth + 1 : std::max<std::size_t>(depth, 1) - 1;
      ++at;
    } else {
      const std::size_t begin = first == '"' ? at + 1 : at;
      const std::size_t end =
          std::min(text.size(), text.find_first_of(first == '"' ? "\"" : " \t\r\n,:{};", begin));
      const std::string_view word = text.substr(begin, end - begin);
      const bool key = first != '"' && text.substr(end).starts_with(':');
      if (key) flush();
      if (key || !record.empty()) record.emplace_back(word);
      at = key && word == "a" ? text.find('}', end) : end + (key || first == '"' ? 1 : 0);
    }
  }
  flush();
}

}  // namespace

void visitFbxRecords(std::string_view bytes, const FbxVisitor& visit) {
  (bytes.starts_with("Kaydara FBX Binary") ? visitBinary : visitText)(bytes, visit);
}

}  // namespace formats
