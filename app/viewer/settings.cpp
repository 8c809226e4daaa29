#include "viewer/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "cull/inspect/algorithms.hpp"
#include "formats/text/files.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "wording/json_out.hpp"

namespace viewer {
namespace {

using wording::Json;

constexpr int kSettingsVersion = 1;
constexpr std::size_t kMostSettingsBytes = 1 << 20;
constexpr int kDeepestSettings = 8;
constexpr int kDeepestNodes = 32;

std::string_view name(ColorMode mode) { return kColorModeNames[static_cast<std::size_t>(mode)]; }
constexpr int valueCount(ColorMode /*type*/) { return kColorModeNames.size(); }
constexpr int valueCount(cull::Plane /*type*/) { return cull::kPlaneCount; }
int valueCount(cull::Algorithm /*type*/) { return static_cast<int>(cull::inspect::kAlgorithms.size()); }

// The one list of what is saved, for reading and for writing.
template <class AnyState, class Visit>
void forEachSetting(AnyState& state, Visit visit) {
  visit("algorithm", state.setup.algorithm);
  visit("tree", state.setup.tree);
  visit("simd", state.setup.simd);
  visit("masking", state.setup.masking);
  visit("coherency", state.setup.coherency);
  visit("octant", state.setup.octant);
  visit("occlusion", state.setup.occlusion);
  visit("plane_order", state.setup.plane_order);
  visit("color", state.display.color);
  visit("against", state.display.against);
  visit("overview", state.display.overview);
  visit("frustum", state.display.frustum);
  visit("ghosts", state.display.ghosts);
  visit("nodes", state.display.nodes);
  visit("node_depth", state.display.node_depth);
  visit("vertices", state.display.vertices);
  visit("vertex_plane", state.display.vertex_plane);
  visit("meshes", state.display.meshes);
  visit("tile_boxes", state.display.tile_boxes);
  visit("occluders", state.display.occluders);
  visit("left_panel", state.panels.left);
  visit("right_panel", state.panels.right);
  visit("offer_course", state.panels.course);
  visit("compare_panel", state.panels.compare);
  for (std::size_t i = 0; i < kSectionNames.size(); ++i)
    visit(fmt::format("{}_open", kSectionNames[i]), state.panels.open[i]);
  for (std::size_t i = 0; i < kRecentKindNames.size(); ++i)
    visit(fmt::format("recent_{}", kRecentKindNames[i]), state.recent[i]);
}

template <class Value>
Json settingToJson(const Value& value) {
  if constexpr (std::is_enum_v<Value>) {
    return name(value);
  } else if constexpr (std::is_same_v<Value, cull::PlaneOrder>) {
    Json list;
    for (const cull::Plane plane : value) list.push_back(name(plane));
    return list;
  } else {
    return value;
  }
}

// Returns false, and leaves `value` alone, if `json` is not one.
template <class Value>
bool readSetting(const Json& json, Value& value) {
  if constexpr (std::is_same_v<Value, cull::PlaneOrder>) {
    cull::PlaneOrder order{};
    if (!json.is_array() || json.size() != order.size()) return false;
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (!readSetting(json[i], order[i])) return false;
    }
    if (!std::ranges::is_permutation(order, cull::kDefaultPlaneOrder)) return false;
    value = order;
    return true;
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    if (!json.is_array() || !std::all_of(json.begin(), json.end(), std::mem_fn(&Json::is_string)))
      return false;
    json.get_to(value);
    value.resize(std::min(value.size(), kMostRecentFiles));
    return true;
  } else {
    // Every other setting has few values, so each is tried.
    int count = std::is_same_v<Value, bool> ? 2 : kDeepestNodes + 1;
    if constexpr (std::is_enum_v<Value>) count = valueCount(value);
    for (int i = std::is_same_v<Value, int> ? 1 : 0; i < count; ++i) {
      if (json != settingToJson(static_cast<Value>(i))) continue;
      value = static_cast<Value>(i);
      return true;
    }
    return false;
  }
}

Json parseSettings(const std::string& path) {
  const auto shallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > kDeepestSettings) throw std::runtime_error("it is nested too deeply");
    return true;
  };
  Json json = Json::parse(formats::readTextFile(path, kMostSettingsBytes), shallow, true, true);
  if (!json.is_object() || !json["version"].is_number_unsigned())
    throw std::runtime_error("it has no version");
  return json;
}

}  // namespace

std::string Settings::usualPath() {
  const std::string folder = platform::settingsFolder();
  return folder.empty() ? "" : platform::joinPath(folder, "settings.json");
}

std::string Settings::load(State& state) {
  const platform::FileKind kind = platform::kindOf(path_);
  if (kind == platform::FileKind::Missing) return {};
  const std::string copy = path_ + ".damaged";
  std::string problem;
  try {
    const Json json = parseSettings(path_);
    if (json["version"] > kSettingsVersion) {
      may_save_ = false;
      return fmt::format(
          "{} is version {}, from a later cullscope. It is left alone, and the defaults are used.", path_,
          json["version"].dump());
    }
    forEachSetting(state, [&](const std::string& key, auto& value) {
      if (json.contains(key) && !readSetting(json[key], value))
        problem = fmt::format("\"{}\" has no such value", key);
    });
  } catch (const std::exception& failure) {
    problem = failure.what();
    if (problem.starts_with("[json")) problem.erase(0, problem.find(' ') + 1);
  }
  if (problem.empty()) return {};
  may_save_ = kind == platform::FileKind::File && platform::renameFile(path_, copy);
  return fmt::format("{} is damaged ({}), so defaults fill in. {}", path_, problem,
                     may_save_ ? "It is kept as " + platform::fileNameOf(copy) + "."
                               : "Remove it to have settings saved again.");
}

void Settings::save(const State& state) const {
  if (!may_save_ || path_.empty()) return;
  State saved = state;
  // Starting on a million unculled boxes would look like a fault.
  if (saved.setup.algorithm == cull::Algorithm::None) saved.setup.algorithm = cull::Algorithm::Exact;
  Json json = {{"version", kSettingsVersion}};
  forEachSetting(saved, [&](const std::string& key, const auto& value) { json[key] = settingToJson(value); });
  platform::makeFolders(platform::folderOf(path_));
  formats::writeFile(path_, [&](std::ostream& out) { out << wording::dumped(json) << '\n'; });
}

}  // namespace viewer
