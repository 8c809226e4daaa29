#include "ui/system_fonts.hpp"

#include <stb_truetype.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <system_error>
#include <utility>

#include "formats/text/text.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"

namespace ui {
namespace {

// Regular and bold, on Windows, macOS and Linux.
constexpr std::array<std::array<std::string_view, 2>, 6> kPlainFonts = {
    {{"segoeui.ttf", "seguisb.ttf"},
     {"arial.ttf", "arial bold.ttf"},
     {"notosans-regular.ttf", "notosans-semibold.ttf"},
     {"liberationsans-regular.ttf", "liberationsans-bold.ttf"},
     {"dejavusanscondensed.ttf", "dejavusanscondensed-bold.ttf"},
     {"dejavusans.ttf", "dejavusans-bold.ttf"}}};

// How the names begin of the East Asian fonts that sit best beside the panels' own. After them come the other
// fonts, the largest first, as the likeliest to have a rare letter.
constexpr std::array<std::string_view, 10> kWideFonts = {"notosanscjk-regular",
                                                         "sourcehansans-regular",
                                                         "yugothr",
                                                         "msyh.",
                                                         "malgun.",
                                                         "hiragino sans",
                                                         "applesdgothicneo",
                                                         "wqy-microhei",
                                                         "droidsansfallback",
                                                         "nanumgothic."};

constexpr std::size_t kMostFontsTried = 32;
constexpr std::size_t kMostFontsInAFolder = 10'000;
constexpr int kDeepestFontFolder = 4;
constexpr std::uint64_t kLargestFont = std::uint64_t{128} << 20;

std::string fontBytes(const std::string& path, std::uint64_t size) {
  std::string bytes(size, '\0');
  try {
    bytes.resize(std::fread(bytes.data(), 1, size, platform::openToRead(path).get()));
  } catch (const std::system_error&) {
    return {};
  }
  return bytes;
}

// stb_truetype trusts the table of contents, so a file that was cut short must not reach it.
bool tablesAreWhole(std::string_view bytes, std::size_t start) {
  const auto number = [&](std::size_t at, std::size_t length) {
    std::uint64_t value = 0;
    for (const char byte : bytes.substr(at, length)) value = value << 8 | static_cast<unsigned char>(byte);
    return value;
  };
  constexpr std::size_t kHeader = 12;
  constexpr std::size_t kEntry = 16;
  if (start + kHeader > bytes.size()) return false;
  const std::size_t end = start + kHeader + kEntry * number(start + 4, 2);
  if (end > bytes.size()) return false;
  for (std::size_t entry = start + kHeader; entry < end; entry += kEntry) {
    if (number(entry + 8, 4) + number(entry + 12, 4) > bytes.size()) return false;
  }
  return true;
}

}  // namespace

std::optional<Typeface> Typeface::of(std::string bytes) {
  constexpr std::size_t kSmallestFont = 128;
  if (bytes.size() < kSmallestFont) return std::nullopt;
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  const int start = stbtt_GetFontOffsetForIndex(data, 0);
  stbtt_fontinfo info;
  if (start < 0 || !tablesAreWhole(bytes, start) || stbtt_InitFont(&info, data, start) == 0)
    return std::nullopt;
  Typeface face;
  face.line_height = stbtt_ScaleForMappingEmToPixels(&info, 1) / stbtt_ScaleForPixelHeight(&info, 1);
  for (std::size_t letter = ' '; letter < kLetters; ++letter)
    face.letters[letter] = stbtt_FindGlyphIndex(&info, static_cast<int>(letter)) != 0;
  face.bytes = std::move(bytes);
  return face;
}

const std::vector<SystemFonts::File>& SystemFonts::files() {
  if (files_) return *files_;
  std::vector<File>& files = files_.emplace();
  const auto gather = [&](const auto& self, const std::string& folder, int depth) -> void {
    std::vector<platform::FolderEntry> entries;
    try {
      entries = platform::listFolder(folder, kMostFontsInAFolder);
    } catch (const std::system_error&) {
      return;
    }
    for (const platform::FolderEntry& entry : entries) {
      const std::string name = formats::lowerCase(entry.name);
      const std::string path = platform::joinPath(folder, entry.name);
      if (entry.kind == platform::FileKind::Folder && depth < kDeepestFontFolder) self(self, path, depth + 1);
      const bool font = name.ends_with(".ttf") || name.ends_with(".otf") || name.ends_with(".ttc");
      if (font && entry.kind == platform::FileKind::File && entry.bytes <= kLargestFont)
        files.push_back({name, path, entry.bytes});
    }
  };
  for (const std::string& folder : folders_) gather(gather, folder, 0);

  const auto rank = [](const File& file) {
    const auto known =
        std::ranges::find_if(kWideFonts, [&](auto start) { return file.name.starts_with(start); });
    return std::pair(known - kWideFonts.begin(), kLargestFont - file.bytes);
  };
  std::ranges::sort(files, {}, rank);
  return files;
}

const Typeface* SystemFonts::open(const File& file, char16_t letter) {
  auto tried = std::ranges::find(tried_, file.path, &Tried::path);
  if (tried == tried_.end())
    tried = tried_.insert(tried, {file.path, {}});
  else if (!tried->face.letters[letter])
    return nullptr;

  Typeface& face = tried->face;
  if (!face.bytes.empty()) return &face;
  face = Typeface::of(fontBytes(file.path, file.bytes)).value_or(Typeface());
  if (face.letters[letter]) return &face;
  std::string().swap(face.bytes);
  return nullptr;
}

const Typeface* SystemFonts::plain(bool bold) {
  for (const auto& names : kPlainFonts) {
    for (const std::string_view name : {names[bold ? 1 : 0], names[0]}) {
      const auto file = std::ranges::find(files(), name, &File::name);
      if (const Typeface* face = file == files().end() ? nullptr : open(*file, 'a')) return face;
    }
  }
  return nullptr;
}

const Typeface* SystemFonts::with(char16_t letter) {
  for (std::size_t i = 0; i < std::min(files().size(), kMostFontsTried); ++i) {
    if (const Typeface* face = open(files()[i], letter)) return face;
  }
  return nullptr;
}

}  // namespace ui
