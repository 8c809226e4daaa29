#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace cull::detail {

/// An array that is aligned for SIMD and left uninitialised, so that a build touches its memory once.
/// A large one asks for huge pages, which spares page faults in a build and TLB misses in a query.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t count) : size_(count) {
    const bool large = bytes() >= 2 * kHugePage;
    const std::align_val_t alignment{large ? kHugePage : kCacheLine};
    data_ = {static_cast<T*>(::operator new(bytes(), alignment)), Free{alignment}};
#ifdef MADV_HUGEPAGE
    if (large) madvise(data_.get(), bytes(), MADV_HUGEPAGE);
#endif
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(T); }
  [[nodiscard]] T* data() { return data_.get(); }
  [[nodiscard]] const T* data() const { return data_.get(); }
  T& operator[](std::size_t index) { return data_.get()[index]; }
  const T& operator[](std::size_t index) const { return data_.get()[index]; }

 private:
  static constexpr std::size_t kCacheLine = 64;
  static constexpr std::size_t kHugePage = std::size_t{2} << 20;

  struct Free {
    void operator()(T* data) const { ::operator delete(data, alignment); }
    std::align_val_t alignment;
  };

  std::unique_ptr<T, Free> data_{nullptr, Free{std::align_val_t{kCacheLine}}};
  std::size_t size_ = 0;
};

/// As reserve(), but in steps that grow.
template <class T>
void makeRoom(std::vector<T>& values, std::size_t count) {
  if (count > values.capacity()) values.reserve(std::max(count, 2 * values.capacity()));
}

}  // namespace cull::detail
