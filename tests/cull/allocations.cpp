#include "allocations.hpp"

#include <cstdint>
#include <cstdlib>
#include <limits>
#include <new>

namespace proof {
namespace {

constexpr std::size_t kNoLimit = std::numeric_limits<std::size_t>::max();
thread_local std::size_t allocations_made = 0;
thread_local std::size_t allocation_limit = kNoLimit;

void* allocate(std::size_t size) {
  return allocations_made++ < allocation_limit ? std::malloc(size > 0 ? size : 1) : nullptr;
}

}  // namespace

std::size_t allocations() { return allocations_made; }
MemoryLimit::MemoryLimit(std::size_t allowed) { allocation_limit = allocations_made + allowed; }
MemoryLimit::~MemoryLimit() { allocation_limit = kNoLimit; }

}  // namespace proof

// Not inlined, or the compiler pairs a new with the free inside and warns of a mismatch.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*unused*/) noexcept {
  return proof::allocate(size);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (void* memory = proof::allocate(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

// Windows has no aligned_alloc, so the block's own address stands just before the aligned one.
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto step = static_cast<std::size_t>(alignment);
  auto* block = static_cast<char*>(operator new(size + step));
  void* aligned = block + (step - reinterpret_cast<std::uintptr_t>(block) % step);
  static_cast<void**>(aligned)[-1] = block;
  return aligned;
}
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  if (memory != nullptr) std::free(static_cast<void**>(memory)[-1]);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/,
                                       std::align_val_t alignment) noexcept {
  operator delete(memory, alignment);
}
