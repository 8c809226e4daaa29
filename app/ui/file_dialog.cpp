// The file browser's window, and what is done with the file.
#include <fmt/format.h>
#include <imgui.h>

#include <algorithm>
#include <utility>

#include "platform/paths.hpp"
#include "platform/system.hpp"
#include "ui/lists.hpp"
#include "ui/panels.hpp"
#include "ui/widgets.hpp"
#include "viewer/viewer.hpp"
#include "wording/words.hpp"

namespace ui {
namespace {

using platform::FileKind;
using viewer::FileBrowser;
using viewer::FilePurpose;

constexpr glm::vec2 kDialogSize = {720, 440};
constexpr float kPlacesWidth = 176;
constexpr float kDialogButtonWidth = 72;
constexpr Rgb kFolderColor = 0xe0b766;

std::string sizeWords(std::uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} B", bytes);
  auto size = static_cast<double>(bytes) / 1e3;
  const char* unit = "kMGTPE";
  for (; size >= 999.5; size /= 1e3) ++unit;
  return fmt::format("{} {}B", wording::rounded(size), *unit);
}

void drawFileIcon(glm::vec2 corner, bool folder) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto at = [&](float x, float y) { return im(corner + glm::vec2(px(x), px(y))); };
  if (!folder) return list.AddRect(at(2, 2), at(11, 14), ink(kDimColor), px(1));
  list.AddRectFilled(at(0, 2), at(6, 6), ink(kFolderColor), px(1));
  list.AddRectFilled(at(0, 4), at(13, 13), ink(kFolderColor), px(1));
}

// One frame of the window.
class FileDialog {
 public:
  FileDialog(FileBrowser& browser, Fields& fields) : browser_(browser), fields_(fields) {}

  void draw(const std::vector<std::string>& recent) {
    const std::string folder = browser_.folder();
    text(infoOf(browser_.purpose()).title, kTextColor, Font::Bold);
    ImGui::Spacing();
    const float below = ImGui::GetFrameHeightWithSpacing() + fontSize(Font::Small) + px(8);
    ImGui::BeginChild("places", {std::min(px(kPlacesWidth), share(3)), -below});
    places(recent);
    ImGui::EndChild();
    ImGui::SameLine(0, px(12));
    ImGui::BeginGroup();
    trail();
    ImGui::PushStyleColor(ImGuiCol_ChildBg, ink(kPanelColor));
    // Each folder has a scroll position of its own.
    ImGui::BeginChild(ImGui::GetID(folder.c_str()), {0, -below});
    entries();
    ImGui::EndChild();
    ImGui::PopStyleColor();
    ImGui::EndGroup();
    textLine(browser_.problem(), kErrorColor, Font::Small);
    answer();
  }

  std::optional<std::string> chosen;
  bool cancelled = false;

 private:
  void place(int id, std::string_view name, const std::string& path) {
    if (listItem(id, name, path == browser_.folder())) chosen = browser_.accept(path);
    tooltip(wording::printable(path));
  }

  void places(const std::vector<std::string>& recent) {
    int id = 0;
    note("Folders");
    place(id++, "Current folder", platform::absolutePath("."));
    if (const std::string home = platform::homeFolder(); !home.empty()) place(id++, "Home", home);
    for (const std::string& root : platform::rootFolders())
      place(id++, root == "/" ? "Computer" : root, root);
    if (recent.empty()) return;
    ImGui::Spacing();
    note("Recent");
    for (const std::string& path : recent) {
      const std::string name = platform::fileNameOf(path);
      if (!browser_.writing()) {
        place(id++, wording::printable(name), path);
        continue;
      }
      // One click never overwrites.
      if (listItem(id++, wording::printable(name), false)) {
        browser_.enter(platform::folderOf(path));
        browser_.type(name);
      }
      tooltip(wording::printable(path));
    }
  }

  // The folder's path, a button for each of as many parts as fit.
  void trail() {
    const std::string here = browser_.folder();
    ImGui::BeginDisabled(platform::folderOf(here) == here);
    if (button("↑", "The folder above.", ImGui::GetFrameHeight())) browser_.enter(platform::folderOf(here));
    ImGui::EndDisabled();
    const float gap = px(2);
    const float padding = 2 * ImGui::GetStyle().FramePadding.x;
    float room = ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() - px(8);
    std::vector<std::pair<std::string, std::string>> parts;
    for (std::string path = here; parts.empty() || path != parts.back().first;
         path = platform::folderOf(path)) {
      const std::string name = platform::fileNameOf(path);
      const std::string shown =
          elided(wording::printable(name.empty() ? path : name), Font::Regular, px(160));
      room -= sizeOf(shown, Font::Regular).x + padding + gap;
      if (room < 0 && !parts.empty()) break;
      parts.emplace_back(path, shown);
    }
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      const auto& [path, shown] = *part;
      ImGui::SameLine(0, part == parts.rbegin() ? px(8) : gap);
      const glm::vec2 corner = vec(ImGui::GetCursorScreenPos()) + vec(ImGui::GetStyle().FramePadding);
      ImGui::PushID(static_cast<int>(part - parts.rbegin()));
      if (button("##part", wording::printable(path), sizeOf(shown, Font::Regular).x + padding, path == here))
        browser_.enter(path);
      ImGui::PopID();
      drawText(*ImGui::GetWindowDrawList(), corner, shown, kTextColor, Font::Regular);
    }
  }

  void entries() {
    const std::vector<platform::FolderEntry>& listed = browser_.listed();
    ImGui::SetCursorPos({px(8), px(6)});
    if (listed.empty()) {
      const bool filtered = !browser_.writing() && !browser_.typed().empty();
      return note(filtered ? "No name here has that in it. Enter takes it as a path."
                           : "No such files here.");
    }
    if (const int by = rowStep()) {
      browser_.mark(browser_.marked() ? static_cast<std::ptrdiff_t>(*browser_.marked()) + by : 0);
      scrollToRow(*browser_.marked());
    }
    std::optional<int> clicked;
    ImGui::SetCursorPosX(0);
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(listed.size()));
    while (clipper.Step()) {
      for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
        if (entry(row, listed[row])) clicked = row;
      }
    }
    if (!clicked) return;
    // Unlike a timed double click, this works at any frame rate.
    const bool again = browser_.marked() == *clicked;
    const bool folder = listed[*clicked].kind == FileKind::Folder;
    browser_.mark(*clicked);
    if (again && (folder || !browser_.writing())) chosen = browser_.accept();
  }

  bool entry(int row, const platform::FolderEntry& entry) {
    const glm::vec2 corner = vec(ImGui::GetCursorScreenPos()) + glm::vec2(px(8), 0);
    const float width = ImGui::GetContentRegionAvail().x - px(16);
    ImGui::PushID(row);
    ImGui::Selectable("##entry", browser_.marked() == row);
    ImGui::PopID();
    const bool clicked = ImGui::IsItemClicked();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    drawFileIcon(corner, entry.kind == FileKind::Folder);
    drawText(list, corner + glm::vec2(px(20), 0),
             elided(wording::printable(entry.name), Font::Regular, width - px(84)), kTextColor,
             Font::Regular);
    if (entry.kind == FileKind::File) {
      const std::string size = sizeWords(entry.bytes);
      drawText(list, corner + glm::vec2(width - sizeOf(size, Font::Small).x, px(1)), size, kDimColor,
               Font::Small);
    }
    return clicked;
  }

  void answer() {
    // While ImGui edits a field it keeps its own copy of the text, so a text from elsewhere needs a new
    // field.
    if (fields_.file_name != browser_.typed()) {
      fields_.file_name = browser_.typed();
      ++fields_.file_name_edition;
    }
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) ImGui::SetKeyboardFocusHere();
    const float spacing = ImGui::GetStyle().ItemSpacing.x;
    const float all_files = px(80);
    ImGui::SetNextItemWidth(-2 * px(kDialogButtonWidth) - all_files - 3 * spacing);
    ImGui::PushID(fields_.file_name_edition);
    bool go = textField("name", fields_.file_name,
                        browser_.writing() ? "A name" : "A name, part of one, or a path", "");
    ImGui::PopID();
    if (fields_.file_name != browser_.typed()) browser_.type(fields_.file_name);

    ImGui::SameLine();
    const float buttons = ImGui::GetCursorPosX() + all_files + spacing;
    if (button("All files", "List hidden files too, and those of any ending.", all_files,
               browser_.showsAll()))
      browser_.showAll(!browser_.showsAll());
    ImGui::SameLine(buttons);
    cancelled = button("Cancel", "Esc", px(kDialogButtonWidth)) || keyPressed(ImGuiKey_Escape);
    ImGui::SameLine();
    go = button(infoOf(browser_.purpose()).verb, "Enter", px(kDialogButtonWidth), true) || go;
    if (go) chosen = browser_.accept();
  }

  FileBrowser& browser_;
  Fields& fields_;
};

void useFile(viewer::Viewer& viewer, FilePurpose purpose, const std::string& path) {
  viewer::Document& open = viewer.document();
  // A scene is noted once it has opened, however it was named.
  if (purpose != FilePurpose::OpenScene) noteRecent(viewer.state.recent, infoOf(purpose).kind, path);
  switch (purpose) {
    case FilePurpose::OpenScene: return viewer.loader.open(path);
    case FilePurpose::ExportScene: return viewer.exporter.write(open.live, open.cameras, path);
    case FilePurpose::Audit: return open.audit.load(path);
    case FilePurpose::LoadFlight: return viewer.flight.load(path);
    case FilePurpose::SaveFlight: return viewer.flight.save(path);
    case FilePurpose::ExportStatistics: return viewer.flight.exportStatistics(path);
  }
}

}  // namespace

void fileDialog(viewer::Viewer& viewer, Fields& fields) {
  if (const std::optional<FilePurpose> purpose = std::exchange(fields.browse, std::nullopt)) {
    viewer.browser.emplace(*purpose, viewer.state.recent);
    ++fields.file_name_edition;
    ImGui::OpenPopup("files");
  }
  if (!viewer.browser) return;
  const glm::vec2 window = vec(ImGui::GetIO().DisplaySize);
  const glm::vec2 size = glm::min(glm::vec2(px(kDialogSize.x), px(kDialogSize.y)), window - px(24));
  ImGui::SetNextWindowPos(im(glm::round((window - size) / 2.0F)));
  ImGui::SetNextWindowSize(im(size));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(8));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(16), px(14)});
  const bool shown =
      ImGui::BeginPopupModal("files", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar(2);
  if (!shown) return viewer.browser.reset();
  const FilePurpose purpose = viewer.browser->purpose();
  FileDialog dialog(*viewer.browser, fields);
  dialog.draw(viewer.state.recent[infoOf(purpose).kind]);
  if (dialog.chosen || dialog.cancelled) {
    ImGui::CloseCurrentPopup();
    viewer.browser.reset();
  }
  ImGui::EndPopup();
  if (dialog.chosen) useFile(viewer, purpose, *dialog.chosen);
}

}  // namespace ui
