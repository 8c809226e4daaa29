#include "viewer/finder.hpp"

#include <algorithm>
#include <charconv>

#include "formats/text/text.hpp"

namespace viewer {

void foldCase(std::string_view text, std::string& folded) {
  folded = text;
  for (std::size_t i = 0; i < folded.size(); ++i) {
    if (folded[i] >= 'A' && folded[i] <= 'Z') folded[i] += 'a' - 'A';
    // Those capitals, and their small letters, all take two bytes.
    if ((folded[i] & 0xE0) != 0xC0 || i + 1 == folded.size() || (folded[i + 1] & 0xC0) != 0x80) continue;
    int letter = (folded[i] & 0x1F) << 6 | (folded[i + 1] & 0x3F);
    const auto within = [&](int first, int last) { return letter >= first && letter <= last; };
    if (within(u'Ѐ', u'Џ')) letter += u'ѐ' - u'Ѐ';
    if ((within(u'À', u'Þ') && letter != u'×') || within(u'Α', u'Ω') || within(u'А', u'Я'))
      letter += 'a' - 'A';
    folded[i] = static_cast<char>(0xC0 | letter >> 6);
    folded[++i] = static_cast<char>(0x80 | (letter & 0x3F));
  }
}

void Finder::lookFor(const std::string& words) {
  if (formats::trimmed(words) == words_) return;
  *this = {};
  words_ = formats::trimmed(words);
  done_ = words_.empty();
  foldCase(words_, folded_);
  for (std::size_t start = 0, end = 0; start < folded_.size(); start = end + 1) {
    end = std::min(folded_.find(' ', start), folded_.size());
    parts_.push_back(folded_.substr(start, end - start));
  }
}

std::optional<Finder::Rank> Finder::rankOf(std::string_view name) {
  foldCase(name, folded_name_);
  for (const std::string& part : parts_) {
    if (folded_name_.find(part) == std::string::npos) return std::nullopt;
  }
  if (folded_name_ == folded_) return name == words_ ? kSameName : kSameButForCase;
  return folded_name_.starts_with(folded_) ? kBeginning : kElsewhere;
}

void Finder::advance(const scene::Scene& scene, bool to_the_end) {
  constexpr std::size_t kNamesInAFrame = 200'000;
  if (done_) return;
  const std::size_t boxes = scene.boxes.size();
  std::size_t number = 0;
  const auto [stop, error] = std::from_chars(words_.data(), words_.data() + words_.size(), number);
  if (error != std::errc() || stop != words_.data() + words_.size()) number = boxes;
  const auto add = [&](std::size_t id, Rank rank) {
    ++count_;
    if (found_[rank].size() < kMostListed) found_[rank].push_back(static_cast<std::uint32_t>(id));
  };
  if (next_ == 0 && number < boxes) add(number, kNumber);

  const std::size_t named = scene.names.empty() ? 0 : boxes;
  for (const std::size_t end = to_the_end ? named : std::min(named, next_ + kNamesInAFrame); next_ < end;
       ++next_) {
    if (const std::optional<Rank> rank = rankOf(scene.names[next_]); rank && next_ != number)
      add(next_, *rank);
  }
  done_ = next_ >= named;
}

std::vector<std::uint32_t> Finder::matches() const {
  std::vector<std::uint32_t> all;
  for (const std::vector<std::uint32_t>& ids : found_) all.insert(all.end(), ids.begin(), ids.end());
  all.resize(std::min(all.size(), kMostListed));
  return all;
}

}  // namespace viewer
