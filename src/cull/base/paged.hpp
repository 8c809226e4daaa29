#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "cull/base/buffer.hpp"

namespace cull::detail {

/// An array of items, each `width` values of T, that grows without moving more than one page of itself. So
/// no frame pays for copying a large set. New items are uninitialised.
template <class T>
class Paged {
 public:
  /// So many items, from any multiple of this, lie together.
  static constexpr std::size_t kPage = 256;

  explicit Paged(std::size_t width = 1) : width_(width) {}

  [[nodiscard]] T* operator[](std::size_t item) { return pages_[item / kPage] + item % kPage * width_; }
  [[nodiscard]] const T* operator[](std::size_t item) const {
    return pages_[item / kPage] + item % kPage * width_;
  }

  /// For a loop that keeps it in a register.
  [[nodiscard]] const T* const* pages() const { return pages_.data(); }

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t capacity() const { return capacity_; }
  [[nodiscard]] std::size_t bytes() const {
    std::size_t sum = pages_.capacity() * sizeof(T*);
    for (const Buffer<T>& block : blocks_) sum += block.bytes();
    return sum;
  }

  /// The first call takes no more than it is asked for, since many sets never grow. If memory runs out,
  /// nothing changes.
  void reserve(std::size_t items) {
    if (items <= capacity_ || width_ == 0) return;
    if (capacity_ > 0) {
      items = items < kPage ? std::min(kPage, std::max(items, 2 * capacity_))
                            : (items + kPage - 1) / kPage * kPage;
    }
    const std::size_t whole = capacity_ / kPage;
    Buffer<T> block((items - whole * kPage) * width_);
    makeRoom(pages_, items / kPage + 1);
    makeRoom(blocks_, blocks_.size() + 1);

    if (whole < pages_.size())
      std::memcpy(block.data(), pages_.back(), capacity_ % kPage * width_ * sizeof(T));
    if (whole == 0) blocks_.clear();
    pages_.resize(whole);
    for (std::size_t at = 0; at < block.size(); at += kPage * width_) pages_.push_back(&block[at]);
    blocks_.push_back(std::move(block));
    capacity_ = items;
  }

 private:
  std::vector<T*> pages_;
  std::size_t width_;
  std::size_t capacity_ = 0;
  std::vector<Buffer<T>> blocks_;
};

}  // namespace cull::detail
