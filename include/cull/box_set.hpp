#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <ranges>
#include <span>
#include <variant>

#include "cull/box.hpp"
#include "cull/frustum.hpp"
#include "cull/options.hpp"

namespace cull {

namespace detail {
class Index;
class PackedIndex;
}  // namespace detail

/// A view of Aabb, DAabb, Box or DBox values. Any vector, array or span of them converts to it.
struct BoxSpan {
  template <std::ranges::contiguous_range Range>
  BoxSpan(const Range& range)
      : boxes(std::span<const std::ranges::range_value_t<Range>>(std::ranges::data(range),
                                                                 std::ranges::size(range))) {}

  [[nodiscard]] std::size_t size() const {
    return std::visit([](auto span) { return span.size(); }, boxes);
  }

  std::variant<std::span<const Aabb>, std::span<const DAabb>, std::span<const Box>, std::span<const DBox>>
      boxes;
};

/// The most boxes that one set holds; a constructor throws std::length_error past it.
inline constexpr std::size_t kMaxBoxes = std::size_t{1} << 31;

struct BuildOptions {
  /// Threads to build with; 0 means all cores. The result is the same for any number.
  unsigned threads = 1;
};

/// What List and Tree share. A set holds a copy of its boxes, and a box's id is its place in the input.
///
/// Any number of threads may query one set at once, each with its own output, Counters and Coherency.
/// update() needs the set to itself. A set that has been moved from may only be assigned or destroyed.
class BoxSet {
 public:
  BoxSet(const BoxSet&) = delete;
  BoxSet& operator=(const BoxSet&) = delete;

  [[nodiscard]] std::size_t size() const;
  /// Bytes of heap that the set holds.
  [[nodiscard]] std::size_t memoryBytes() const;

  /// Writes the ids of the kept boxes to the front of `ids`, in any order, and returns how many they are.
  /// The rest of `ids` is scratch. Runs on the calling thread and allocates nothing.
  /// Throws std::length_error if `ids` is shorter than size().
  std::size_t cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options = {}) const;

  /// Writes each box's verdict to verdicts[id]. Slower than cull().
  /// Throws std::length_error if `verdicts` is shorter than size().
  void classify(const Frustum& frustum, std::span<Verdict> verdicts, const Options& options = {}) const;

  /// Replaces box ids[i] by boxes[i]; of repeated ids, the last holds. Pass a frame's moves in one call.
  /// A Tree refits the nodes above them. Now and then, when drift has loosened it, it also sorts the boxes
  /// that move into a branch of their own, so that queries stay fast.
  /// Throws std::invalid_argument, and changes nothing, if the lengths differ, an id is out of range or the
  /// boxes are of another type than the set was made from.
  void update(std::span<const std::uint32_t> ids, BoxSpan boxes);

 protected:
  BoxSet(BoxSpan boxes, bool hierarchy, const BuildOptions& options);
  BoxSet(BoxSet&& other) noexcept;
  BoxSet& operator=(BoxSet&& other) noexcept;
  ~BoxSet();

 private:
  friend const detail::Index& internalData(const BoxSet& set);
  std::unique_ptr<detail::PackedIndex> index_;
};

/// Boxes with no hierarchy: a query reads them all. For boxes that all move, or for few.
class List : public BoxSet {
 public:
  explicit List(BoxSpan boxes, const BuildOptions& options = {}) : BoxSet(boxes, false, options) {}
};

/// Boxes under a bounding volume hierarchy: a query visits only the frustum's boundary.
class Tree : public BoxSet {
 public:
  explicit Tree(BoxSpan boxes, const BuildOptions& options = {}) : BoxSet(boxes, true, options) {}
};

}  // namespace cull
