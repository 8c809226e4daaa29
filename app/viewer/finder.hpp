#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.hpp"

namespace viewer {

/// Looks for boxes by their number, or by words that are all parts of their name, in either case. Millions of
/// names take several frames.
class Finder {
 public:
  static constexpr std::size_t kMostListed = 1000;

  /// Starts again, unless these are the words that it has.
  void lookFor(const std::string& words);
  /// Looks through a frame's share of the names, or all that are left.
  void advance(const scene::Scene& scene, bool to_the_end = false);

  /// The best first: the box with that number, whole names, names that begin so, and then the rest.
  [[nodiscard]] std::vector<std::uint32_t> matches() const;
  /// With those that are not listed.
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] bool done() const { return done_; }

 private:
  enum Rank : std::uint8_t { kNumber, kSameName, kSameButForCase, kBeginning, kElsewhere, kRanks };

  [[nodiscard]] std::optional<Rank> rankOf(std::string_view name);

  std::string words_;
  std::string folded_;
  std::vector<std::string> parts_;
  std::string folded_name_;
  std::size_t next_ = 0;
  std::size_t count_ = 0;
  bool done_ = true;
  std::array<std::vector<std::uint32_t>, kRanks> found_;
};

/// Puts `text` into `folded` with the capitals of Latin-1, Greek and Cyrillic made small.
void foldCase(std::string_view text, std::string& folded);

}  // namespace viewer
