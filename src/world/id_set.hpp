#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace world {

/// A set of box ids, as a bitmap.
class IdSet {
 public:
  void assign(std::size_t boxes, std::span<const std::uint32_t> ids) {
    words_.assign(boxes / 64 + 1, 0);
    for (const std::uint32_t id : ids) words_[id / 64] |= std::uint64_t{1} << (id % 64);
  }

  [[nodiscard]] bool contains(std::uint32_t id) const {
    return id / 64 < words_.size() && (words_[id / 64] >> (id % 64) & 1) != 0;
  }

  /// Those that at least two of the three hold. They are over the same number of boxes.
  [[nodiscard]] static IdSet majority(IdSet a, const IdSet& b, const IdSet& c) {
    for (std::size_t word = 0; word < a.words_.size(); ++word)
      a.words_[word] =
          (a.words_[word] & (b.words_[word] | c.words_[word])) | (b.words_[word] & c.words_[word]);
    return a;
  }

  [[nodiscard]] std::size_t count() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += static_cast<std::size_t>(std::popcount(word));
    return count;
  }

  /// In rising order.
  template <class Visit>
  void forEach(Visit visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) visitBits(word, words_[word], visit);
  }

  /// Those of this set that are not in `other`, in rising order.
  template <class Visit>
  void forEachWithout(const IdSet& other, Visit visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word)
      visitBits(word, words_[word] & ~other.wordAt(word), visit);
  }

  [[nodiscard]] std::size_t countWithout(const IdSet& other) const {
    std::size_t count = 0;
    for (std::size_t word = 0; word < words_.size(); ++word) {
      const std::uint64_t bits = words_[word] & ~other.wordAt(word);
      if (bits != 0) count += static_cast<std::size_t>(std::popcount(bits));
    }
    return count;
  }

  /// The first above `after` that is not in `other`, going round to the start if need be.
  [[nodiscard]] std::optional<std::uint32_t> nextWithout(const IdSet& other,
                                                         std::optional<std::uint32_t> after) const {
    std::optional<std::uint32_t> first;
    std::optional<std::uint32_t> next;
    forEachWithout(other, [&](std::uint32_t id) {
      if (!first) first = id;
      if (!next && after && id > *after) next = id;
    });
    return next ? next : first;
  }

  friend bool operator==(const IdSet&, const IdSet&) = default;

 private:
  // Boxes may have been added since the set was made.
  [[nodiscard]] std::uint64_t wordAt(std::size_t word) const {
    return word < words_.size() ? words_[word] : 0;
  }

  template <class Visit>
  static void visitBits(std::size_t word, std::uint64_t bits, Visit& visit) {
    for (; bits != 0; bits &= bits - 1) visit(static_cast<std::uint32_t>(word * 64 + std::countr_zero(bits)));
  }

  std::vector<std::uint64_t> words_;
};

}  // namespace world
