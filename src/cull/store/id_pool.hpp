#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace cull::detail {

/// Which ids are in use. The id that was freed last is the next to be taken.
class IdPool {
 public:
  /// With every id below `count` in use.
  explicit IdPool(std::size_t count) : size_(count) {}

  /// One past the highest id that has ever been in use.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t live() const { return size_ - free_.size(); }
  [[nodiscard]] bool inUse(std::uint32_t id) const {
    return id < size_ && (id / 64 >= freed_.size() || (freed_[id / 64] >> id % 64 & 1) == 0);
  }
  [[nodiscard]] std::size_t bytes() const {
    return freed_.capacity() * sizeof(freed_[0]) + free_.capacity() * sizeof(free_[0]);
  }

  /// Writes the ids that take() would hand out, and returns what size() would then be.
  [[nodiscard]] std::size_t peek(std::span<std::uint32_t> ids) const;
  void take(std::size_t count);
  /// Takes these very ids, which must be free or the next ones from size() on.
  void take(std::span<const std::uint32_t> ids);
  /// Returns false, and changes nothing, if one of them is not in use or comes twice.
  [[nodiscard]] bool free(std::span<const std::uint32_t> ids);

 private:
  void flip(std::uint32_t id) { freed_[id / 64] ^= std::uint64_t{1} << id % 64; }

  std::size_t size_;
  std::vector<std::uint32_t> free_;
  std::vector<std::uint64_t> freed_;  // The same, as a bit for each id.
};

}  // namespace cull::detail
