#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace ui {

/// A font file that ImGui can draw from.
struct Typeface {
  static constexpr std::size_t kLetters = 0x10000;  ///< ImGui's limit, as it is usually built.

  /// Nothing if the bytes are no font, or one of a kind that ImGui cannot read.
  static std::optional<Typeface> of(std::string bytes);

  std::string bytes;
  float line_height = 1;  ///< In ems. ImGui sizes a font by this.
  std::bitset<kLetters> letters;
};

/// The fonts in some folders. None is read before it is needed, and only those in use are kept.
class SystemFonts {
 public:
  explicit SystemFonts(std::vector<std::string> folders) : folders_(std::move(folders)) {}

  /// One for the panels' own text, or null. What these return lasts as long as this object.
  const Typeface* plain(bool bold);
  /// One that has the letter, or null.
  const Typeface* with(char16_t letter);

 private:
  struct File {
    std::string name;  // In lower case.
    std::string path;
    std::uint64_t bytes = 0;
  };
  struct Tried {
    std::string path;
    Typeface face;  // Without its bytes until it is used.
  };

  const std::vector<File>& files();
  const Typeface* open(const File& file, char16_t letter);

  std::vector<std::string> folders_;
  std::optional<std::vector<File>> files_;
  std::deque<Tried> tried_;
};

}  // namespace ui
