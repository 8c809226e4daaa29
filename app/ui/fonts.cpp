#include "ui/fonts.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "platform/system.hpp"
#include "ui/system_fonts.hpp"

namespace embedded {
std::string_view font(std::string_view file_name);
}

namespace ui {
namespace {

// Pairs of first and last: Latin, then punctuation, arrows and the minus sign.
constexpr std::array<ImWchar, 10> kUsualLetters = {0x20,   0xFF,   0x2010, 0x2027, 0x2039,
                                                   0x203A, 0x2190, 0x2193, 0x2212, 0x2212};
// Past this the atlas would outgrow a texture, so it starts again from the letters that are still shown.
constexpr std::size_t kMostExtraLetters = 3000;
// The panels are laid out for Inter.
constexpr float kInterLineHeight = 1.21F;

struct FontStore {
  FontStore() {
    for (const bool bold : {false, true})
      inter[bold ? 1 : 0] = Typeface::of(std::string(embedded::font(bold ? "bold" : "regular")));
  }

  const Typeface* own(bool bold) {
    const std::optional<Typeface>& face = inter[bold ? 1 : 0];
    return face ? &*face : system.plain(bold);
  }

  std::array<std::optional<Typeface>, 2> inter;
  SystemFonts system{platform::fontFolders()};
  std::set<ImWchar> extra;
  bool wanting = false;
  // ImGui keeps pointers into these.
  std::vector<ImWchar> own_ranges;
  std::map<const Typeface*, std::vector<ImWchar>> borrowed_ranges;
};

FontStore& fontStore() {
  static FontStore store;
  return store;
}

bool isUsualLetter(unsigned letter) {
  for (std::size_t i = 0; i < kUsualLetters.size(); i += 2) {
    if (letter >= kUsualLetters[i] && letter <= kUsualLetters[i + 1]) return true;
  }
  return false;
}

void shareOutLetters(FontStore& store) {
  store.own_ranges.assign(kUsualLetters.begin(), kUsualLetters.end());
  store.borrowed_ranges.clear();
  const Typeface* own = store.own(false);
  for (const ImWchar letter : store.extra) {
    const Typeface* face = own != nullptr && own->letters[letter] ? own : store.system.with(letter);
    if (face == nullptr) continue;
    std::vector<ImWchar>& ranges = face == own ? store.own_ranges : store.borrowed_ranges[face];
    ranges.insert(ranges.end(), {letter, letter});
  }
  store.own_ranges.push_back(0);
  for (auto& [face, ranges] : store.borrowed_ranges) ranges.push_back(0);
}

void addTypeface(const Typeface& face, float size, const std::vector<ImWchar>& ranges, ImFontConfig config) {
  config.FontDataOwnedByAtlas = false;
  config.RasterizerMultiply = 1.15F;
  ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(face.bytes.data()),
                                             static_cast<int>(face.bytes.size()), size, &config,
                                             ranges.data());
}

}  // namespace

void loadFonts(std::span<const FontStyle> styles, float pixels) {
  ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM < 19200
  io.FontGlobalScale = 1 / pixels;
  const float enlarged = pixels;
#else  // It draws each letter at the screen's density by itself.
  const float enlarged = 1;
#endif
  io.Fonts->Clear();
  FontStore& store = fontStore();
  store.wanting = false;
  shareOutLetters(store);
  for (const FontStyle& style : styles) {
    ImFontConfig config;
    config.SizePixels = style.size * enlarged;
    config.OversampleH = styles.front().size * pixels < 30 ? 3 : 1;
    const Typeface* own = store.own(style.bold);
    if (own != nullptr) {
      addTypeface(*own, config.SizePixels, store.own_ranges, config);
    } else {
      io.Fonts->AddFontDefault(&config);
    }
    // Borrowed letters get the same em.
    const float em = config.SizePixels / (own != nullptr ? own->line_height : kInterLineHeight);
    config.MergeMode = true;
    config.OversampleH = std::min<int>(config.OversampleH, 2);
    for (const auto& [face, ranges] : store.borrowed_ranges)
      addTypeface(*face, em * face->line_height, ranges, config);
  }
}

void wantLetters(std::string_view text) {
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at < end;) {
    unsigned letter = static_cast<unsigned char>(*at);
    at += letter < 0x80 ? 1 : std::max(1, ImTextCharFromUtf8(&letter, at, end));
    if (letter < 0x80 || letter >= Typeface::kLetters || isUsualLetter(letter)) continue;
    FontStore& store = fontStore();
    if (store.extra.contains(letter)) continue;
    if (store.extra.size() >= kMostExtraLetters) {
      if (store.wanting) return;
      store.extra.clear();
    }
    store.extra.insert(letter);
    store.wanting = true;
  }
}

bool lettersAreWanted() { return fontStore().wanting; }

}  // namespace ui
