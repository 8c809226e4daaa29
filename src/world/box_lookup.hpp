#pragma once

#include <charconv>
#include <optional>
#include <string_view>

#include "formats/text/text.hpp"
#include "scene/scene.hpp"

namespace world {

/// The box with this number or, failing that, the first with this name.
inline std::optional<std::uint32_t> findBox(const scene::Scene& scene, std::string_view words) {
  words = formats::trimmed(words);
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(words.data(), words.data() + words.size(), number);
  if (error == std::errc() && end == words.data() + words.size() && number < scene.boxes.size())
    return number;
  for (std::uint32_t id = 0; !words.empty() && !scene.names.empty() && id < scene.boxes.size(); ++id) {
    if (scene.names[id] == words) return id;
  }
  return std::nullopt;
}

}  // namespace world
