#include "viewer/file_browser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

#include "formats/scene_file.hpp"
#include "formats/text/text.hpp"
#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "viewer/finder.hpp"
#include "wording/words.hpp"

namespace viewer {
namespace {

using platform::FileKind;
using platform::FolderEntry;

// Folders sort first, and "level2" before "level10".
std::string sortKeyOf(const FolderEntry& entry) {
  std::string name;
  foldCase(entry.name, name);
  std::string key = entry.kind == FileKind::Folder ? "0" : "1";
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (formats::isDigit(name[at]) && (at == 0 || !formats::isDigit(name[at - 1]))) {
      const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
      key += {'0', static_cast<char>(digits)};
    }
    key += name[at];
  }
  return key;
}

}  // namespace

const FilePurposeInfo& infoOf(FilePurpose purpose) {
  static const std::array<FilePurposeInfo, 6> kPurposes = {
      {{"Open a scene, a table of boxes or a model", "Open", kRecentScenes, "", {}},
       {"Export the boxes, as .json or .csv", "Export", kRecentScenes, "scene.json", {".json", ".csv"}},
       {"Audit your engine's list of kept boxes",
        "Audit",
        kRecentLists,
        "",
        {".txt", ".csv", ".json", ".log"}},
       {"Load a flight, and replay it", "Load", kRecentFlights, "", {".json"}},
       {"Save the flight", "Save", kRecentFlights, "flight.json", {".json"}},
       {"Export each frame's statistics", "Export", kRecentStatistics, "statistics.csv", {".csv"}}}};
  return kPurposes[static_cast<std::size_t>(purpose)];
}

void noteRecent(RecentFiles& recent, RecentKind kind, const std::string& path) {
  if (platform::namesDevice(path)) return;
  const std::string whole = platform::absolutePath(path);
  std::vector<std::string>& paths = recent[kind];
  std::erase(paths, whole);
  paths.insert(paths.begin(), whole);
  paths.resize(std::min(paths.size(), kMostRecentFiles));
}

FileBrowser::FileBrowser(FilePurpose purpose, const RecentFiles& recent)
    : purpose_(purpose), typed_(infoOf(purpose).usual_name) {
  const std::vector<std::string>& paths = recent[infoOf(purpose).kind];
  if (!paths.empty()) enter(platform::folderOf(paths.front()));
  if (folder_.empty()) enter(".");
}

void FileBrowser::enter(const std::string& folder) {
  const std::string whole = platform::absolutePath(folder);
  std::vector<std::pair<std::string, FolderEntry>> sorted;
  try {
    for (FolderEntry& entry : platform::listFolder(whole, kMostEntries))
      sorted.emplace_back(sortKeyOf(entry), std::move(entry));
  } catch (const std::system_error& error) {
    problem_ = fmt::format("{} cannot be read: {}.", wording::printable(whole), error.code().message());
    return;
  }
  std::ranges::sort(sorted, {}, &std::pair<std::string, FolderEntry>::first);
  entries_.clear();
  for (auto& [key, entry] : sorted) entries_.push_back(std::move(entry));
  folder_ = whole;
  if (!writing()) typed_.clear();
  list();
  if (entries_.size() == kMostEntries)
    problem_ = fmt::format("Only {} names are listed. Type any other.", wording::grouped(kMostEntries));
}

void FileBrowser::type(const std::string& text) {
  typed_ = text;
  list();
}

void FileBrowser::showAll(bool all) {
  all_ = all;
  list();
}

void FileBrowser::mark(std::ptrdiff_t row) {
  if (listed_.empty()) return;
  marked_ = std::clamp<std::ptrdiff_t>(row, 0, std::ssize(listed_) - 1);
  // What would be overwritten is then the name that shows.
  if (writing() && listed_[*marked_].kind != FileKind::Folder) typed_ = listed_[*marked_].name;
}

bool FileBrowser::hasEnding(const std::string& name) const {
  const std::string ending = formats::lowerCase(platform::endingOf(name));
  return std::ranges::count(infoOf(purpose_).endings, ending) > 0 ||
         (purpose_ == FilePurpose::OpenScene && formats::readsEnding(ending));
}

void FileBrowser::list() {
  std::string wanted;
  if (!writing()) foldCase(formats::trimmed(typed_), wanted);
  listed_.clear();
  marked_.reset();
  problem_.clear();
  std::string name;
  for (const FolderEntry& entry : entries_) {
    foldCase(entry.name, name);
    if (name.find(wanted) == std::string::npos) continue;
    const bool hidden = name.starts_with('.') && !wanted.starts_with('.');
    if (all_ || (!hidden && (entry.kind == FileKind::Folder || hasEnding(entry.name))))
      listed_.push_back(entry);
  }
}

// A path that was copied from a shell or a file manager may have quotes, or begin with a tilde.
std::string FileBrowser::typedPath() const {
  std::string path(formats::trimmed(typed_));
  if (path.size() > 1 && path.front() == path.back() && (path[0] == '"' || path[0] == '\''))
    path = path.substr(1, path.size() - 2);
  if (path == "~" || path.starts_with("~/")) path.replace(0, 1, platform::homeFolder());
  return platform::joinPath(folder_, path);
}

std::optional<std::string> FileBrowser::accept() {
  if (marked_) return accept(platform::joinPath(folder_, listed_[*marked_].name));
  if (formats::trimmed(typed_).empty()) return std::nullopt;
  std::string path = typedPath();
  const FileKind kind = platform::kindOf(path);
  if (kind == FileKind::Folder) typed_ = infoOf(purpose_).usual_name;
  if (kind == FileKind::Missing && !writing() && listed_.size() == 1)
    path = platform::joinPath(folder_, listed_.front().name);
  if (writing() && (kind == FileKind::Missing || kind == FileKind::File) && !hasEnding(path) &&
      !platform::fileNameOf(path).empty())
    path += infoOf(purpose_).endings.front();
  return accept(path);
}

std::optional<std::string> FileBrowser::accept(const std::string& path) {
  const FileKind kind = platform::kindOf(path);
  if (kind == FileKind::Folder) {
    enter(path);
  } else if (kind != FileKind::Missing ||
             (writing() && platform::kindOf(platform::folderOf(path)) == FileKind::Folder)) {
    return platform::absolutePath(path);
  } else {
    problem_ = writing() ? fmt::format("There is no folder {}.", wording::printable(platform::folderOf(path)))
                         : fmt::format("There is no file {}.", wording::printable(path));
  }
  return std::nullopt;
}

}  // namespace viewer
