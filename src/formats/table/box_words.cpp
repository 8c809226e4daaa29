#include "formats/table/box_words.hpp"

#include <algorithm>
#include <map>

namespace formats {

std::optional<BoxWord> boxWordOf(std::string_view letters) {
  using enum BoxRole;
  static const std::map<std::string_view, BoxRole> plain = {
      {"min", Min},          {"minimum", Min},   {"max", Max},   {"maximum", Max},
      {"center", Center},    {"centre", Center}, {"half", Half}, {"halfextent", Half},
      {"halfextents", Half}, {"halfsize", Half}, {"size", Size}};
  static const std::map<std::string_view, BoxRole> others = {
      {"extent", Half},         {"extents", Half},          {"radius", Radius},     {"origin", Origin},
      {"position", Position},   {"pos", Position},          {"location", Position}, {"translation", Position},
      {"scale", Scale},         {"quaternion", Quaternion}, {"quat", Quaternion},   {"q", Quaternion},
      {"rotation", Quaternion}, {"rot", Quaternion}};
  if (const auto found = plain.find(letters); found != plain.end()) return BoxWord{found->second, true};
  for (const std::string_view owner : {"", "bounds", "box", "bbox", "aabb", "sphere", "local", "m"}) {
    if (!letters.starts_with(owner)) continue;
    for (const auto* words : {&plain, &others}) {
      if (const auto found = words->find(letters.substr(owner.size())); found != words->end())
        return BoxWord{found->second, false};
    }
  }
  return std::nullopt;
}

std::vector<BoxRole> rolesToUse(const ByRole<bool>& present) {
  using enum BoxRole;
  const auto pair = std::ranges::find_if(
      kRolePairs, [&](const auto& roles) { return present[roles[0]] && present[roles[1]]; });
  if (pair == kRolePairs.end()) return {};
  std::vector<BoxRole> roles(pair->begin(), pair->end());
  // Beside bounds, a position alone is taken for a note of where the object is, and moves nothing.
  const bool posed = present[Position] && (present[Quaternion] || present[Scale]);
  for (const BoxRole role : {Radius, Position, Quaternion, Scale}) {
    const bool applies = role == Radius ? roles[0] != Min && roles[0] != Position
                                        : posed || (role == Quaternion && roles[0] == Position);
    if (present[role] && applies && std::ranges::count(roles, role) == 0) roles.push_back(role);
  }
  return roles;
}

BoxParts partsOf(const std::vector<BoxRole>& roles, const ByRole<glm::dvec4>& values) {
  BoxParts parts;
  for (const BoxRole role : roles) {
    const glm::dvec3 vector = values[role];
    switch (role) {
      case BoxRole::Min: parts.min = vector; break;
      case BoxRole::Max: parts.max = vector; break;
      case BoxRole::Center:
      case BoxRole::Origin: parts.center = vector; break;
      case BoxRole::Half: parts.half = vector; break;
      case BoxRole::Size: parts.size = vector; break;
      case BoxRole::Radius: parts.radius = vector.x; break;
      case BoxRole::Position: parts.position = vector; break;
      case BoxRole::Scale: parts.scale = vector; break;
      case BoxRole::Quaternion: parts.quaternion = values[role]; break;
    }
  }
  return parts;
}

void noteRoles(SceneBuilder& builder, const std::vector<BoxRole>& roles) {
  if (roles[0] == BoxRole::Position && roles[1] == BoxRole::Size) builder.warnOnce(kCornerWarning);
  if (roles[0] != BoxRole::Position && std::ranges::count(roles, BoxRole::Position) > 0) {
    builder.warnOnce(
        "the bounds are taken to be in each object's own space, and its position, rotation and scale "
        "are applied. If they are in the world's already, remove those.");
  }
  if (roles[0] == BoxRole::Origin && roles[1] == BoxRole::Half) {
    builder.stateUp(scene::UpAxis::Z);
    builder.stateUnit(scene::Unit::Centimetre);
  }
}

}  // namespace formats
