#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/files.hpp"
#include "viewer/state.hpp"

namespace viewer {

enum class FilePurpose : std::uint8_t {
  OpenScene,
  ExportScene,
  Audit,
  LoadFlight,
  SaveFlight,
  ExportStatistics
};

struct FilePurposeInfo {
  std::string_view title;
  const char* verb;
  RecentKind kind;
  /// For a file to be written; otherwise empty.
  std::string_view usual_name;
  /// Those that are listed, but for scenes to open, which the readers know. A name to be written that has
  /// none of them gains the first.
  std::vector<std::string_view> endings;
};
const FilePurposeInfo& infoOf(FilePurpose purpose);

/// Puts the file first among those of its kind.
void noteRecent(RecentFiles& recent, RecentKind kind, const std::string& path);

/// The choosing of one file. It reads folders, and changes nothing.
class FileBrowser {
 public:
  static constexpr std::size_t kMostEntries = 50'000;

  /// Starts beside the last file of that kind, or else in the current folder.
  FileBrowser(FilePurpose purpose, const RecentFiles& recent);

  /// If it cannot be read, problem() says why and the old folder stays.
  void enter(const std::string& folder);
  /// What is typed: a name, part of one, or a path. The list follows it.
  void type(const std::string& text);
  void showAll(bool all);
  /// Marks a row of listed(), within its ends.
  void mark(std::ptrdiff_t row);

  /// Takes the marked row, or else what is typed. A folder is entered. Returns the path if it is a file's.
  std::optional<std::string> accept();
  /// The same for any path.
  std::optional<std::string> accept(const std::string& path);

  [[nodiscard]] FilePurpose purpose() const { return purpose_; }
  [[nodiscard]] bool writing() const { return !infoOf(purpose_).usual_name.empty(); }
  [[nodiscard]] const std::string& folder() const { return folder_; }
  [[nodiscard]] const std::string& typed() const { return typed_; }
  [[nodiscard]] bool showsAll() const { return all_; }
  /// Folders, then files, by name and with numbers in their order.
  [[nodiscard]] const std::vector<platform::FolderEntry>& listed() const { return listed_; }
  [[nodiscard]] std::optional<std::size_t> marked() const { return marked_; }
  [[nodiscard]] const std::string& problem() const { return problem_; }

 private:
  [[nodiscard]] bool hasEnding(const std::string& name) const;
  [[nodiscard]] std::string typedPath() const;
  void list();

  FilePurpose purpose_;
  std::string folder_;
  std::string typed_;
  bool all_ = false;
  std::vector<platform::FolderEntry> entries_;
  std::vector<platform::FolderEntry> listed_;
  std::optional<std::size_t> marked_;
  std::string problem_;
};

}  // namespace viewer
