#include "formats/json/tour_file.hpp"

#include <fmt/format.h>

#include "formats/json/camera_json.hpp"
#include "formats/json/json_lists.hpp"
#include "formats/text/files.hpp"
#include "formats/text/text.hpp"
#include "scene/error.hpp"

namespace formats {
namespace {

constexpr std::size_t kMaxTourKeys = 5'000'000;

void addKey(scene::Tour& tour, const JsonRecord& record) {
  if (tour.keys.size() == kMaxTourKeys) {
    record.fail("", fmt::format("there are more keys than the limit of {}", kMaxTourKeys), "Split the tour");
  }
  const double time = record.number("time");
  if (time < tour.duration()) {
    record.fail("time", fmt::format("the time goes back from {} to {}", tour.duration(), time),
                "Give seconds that rise from 0");
  }
  tour.keys.push_back({time, readCamera(record)});
}

}  // namespace

scene::Tour readTourFile(const std::string& path) {
  std::vector<std::string_view> keys(kCameraKeys.begin(), kCameraKeys.end());
  keys.emplace_back("time");
  scene::Tour tour;
  const JsonList list = {
      .key = "tour", .noun = "key", .required = true, .keys = keys, .read = [&](const JsonRecord& record) {
        addKey(tour, record);
      }};
  TextStream text = TextStream::ofFile(path);
  // A tour has nowhere to show warnings, and a misspelt key would fly another flight than was meant.
  readJsonLists(text, "tour", {&list, 1}, UnknownKeys::Refuse);
  if (tour.empty()) throw scene::InputError(path, "tour", "the tour has no keys", "Record it again");
  return tour;
}

void writeTourFile(const scene::Tour& tour, const std::string& path) {
  if (tour.empty()) throw scene::InputError(path, "", "the tour has no keys", "Record a flight first");
  for (const scene::Tour::Key& key : tour.keys)
    scene::checkCamera(key.camera, path, fmt::format("the key at {} s", key.time));
  writeFile(path, [&](std::ostream& out) {
    out << "{\"version\": " << kJsonVersion << ",\n \"tour\": [";
    for (const scene::Tour::Key& key : tour.keys) {
      std::string line = &key == tour.keys.data() ? "\n  {\"time\": " : ",\n  {\"time\": ";
      appendNumber(line, key.time);
      out << line << ", " << cameraMembers(key.camera) << '}';
    }
    out << "]}\n";
  });
}

}  // namespace formats
