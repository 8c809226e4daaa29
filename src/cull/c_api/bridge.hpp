// From the C header's terms to the library's, and from exceptions to statuses.
#pragma once

#include <cstring>
#include <new>
#include <span>
#include <variant>
#include <vector>

#include "cull/base/misuse.hpp"
#include "cull/cull.h"
#include "cull/cull.hpp"

struct cull_set {  // NOLINT(readability-identifier-naming)
  std::variant<cull::Tree, cull::List> held;
};

namespace cull::c_api {

/// Notes the message for cull_last_error(), and returns `status`.
cull_status failed(cull_status status, const char* message);

template <class Work>
cull_status guarded(Work work) noexcept {
#if CULL_HAS_EXCEPTIONS
  try {
    work();
  } catch (const std::bad_alloc&) {
    return failed(CULL_OUT_OF_MEMORY, "cull: out of memory");
  } catch (const std::length_error& error) {
    return failed(CULL_TOO_LONG, error.what());
  } catch (const std::exception& error) {
    return failed(CULL_BAD_ARGUMENT, error.what());
  }
#else
  work();
#endif
  return CULL_OK;
}

inline void require(bool holds, const char* message) {
  if (!holds) detail::refuse<std::invalid_argument>(message);
}

template <class T>
std::span<T> spanOf(T* first, std::size_t count) {
  require(first != nullptr || count == 0, "cull: a pointer is null");
  return {first, count};
}

template <class T>
T& valueAt(T* pointer) {
  return spanOf(pointer, 1).front();
}

inline const Frustum& frustumOf(const cull_frustum* frustum) {
  return *std::launder(reinterpret_cast<const Frustum*>(valueAt(frustum).opaque));
}

inline BoxSet& setOf(cull_set* set) {
  return std::visit([](BoxSet& held) -> BoxSet& { return held; }, valueAt(set).held);
}
inline const BoxSet& setOf(const cull_set* set) {
  return std::visit([](const BoxSet& held) -> const BoxSet& { return held; }, valueAt(set).held);
}

StridedBoxes boxesOf(const cull_array& boxes);

/// Calls `use` with the boxes as a BoxSpan, which is a copy unless they are packed.
template <class Use>
void withPacked(const cull_array& array, Use use) {
  const StridedBoxes boxes = boxesOf(array);
  std::visit(
      [&]<class AnyBox>(const AnyBox* first) {
        if (boxes.stride == sizeof(AnyBox)) return use(BoxSpan(std::span(first, boxes.count)));
        std::vector<AnyBox> copy(boxes.count);
        for (std::size_t i = 0; i < copy.size(); ++i)
          std::memcpy(static_cast<void*>(&copy[i]),
                      reinterpret_cast<const std::byte*>(first) + i * boxes.stride, sizeof(AnyBox));
        use(BoxSpan(copy));
      },
      boxes.first);
}

}  // namespace cull::c_api
