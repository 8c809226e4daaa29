#include "cull/store/id_pool.hpp"

#include "cull/base/buffer.hpp"

namespace cull::detail {

std::size_t IdPool::peek(std::span<std::uint32_t> ids) const {
  std::size_t size = size_;
  for (std::size_t i = 0; i < ids.size(); ++i)
    ids[i] = i < free_.size() ? free_[free_.size() - 1 - i] : static_cast<std::uint32_t>(size++);
  return size;
}

void IdPool::take(std::size_t count) {
  for (; count > 0 && !free_.empty(); --count) {
    flip(free_.back());
    free_.pop_back();
  }
  size_ += count;
}

void IdPool::take(std::span<const std::uint32_t> ids) {
  for (const std::uint32_t id : ids) {
    if (id < size_) {
      flip(id);
    } else {
      ++size_;
    }
  }
  std::erase_if(free_, [&](std::uint32_t id) { return inUse(id); });
}

bool IdPool::free(std::span<const std::uint32_t> ids) {
  if (ids.size() > live()) return false;
  freed_.resize(size_ / 64 + 1);
  makeRoom(free_, free_.size() + ids.size());
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (!inUse(ids[i])) {
      take(i);
      return false;
    }
    flip(ids[i]);
    free_.push_back(ids[i]);
  }
  return true;
}

}  // namespace cull::detail
