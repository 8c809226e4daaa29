#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <ranges>
#include <span>
#include <variant>

#include "cull/box.hpp"
#include "cull/frustum.hpp"
#include "cull/options.hpp"

namespace cull {

namespace detail {
class BoxStore;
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

/// The most boxes that one set holds; a constructor or add() throws std::length_error past it.
inline constexpr std::size_t kMaxBoxes = std::size_t{1} << 31;

/// The layers of a box that has not been given any: the first of 32.
inline constexpr std::uint32_t kDefaultLayers = 1;

/// The host's job system, for a build to use in place of threads of its own.
class TaskRunner {
 public:
  virtual ~TaskRunner() = default;
  /// Calls task(0) to task(count - 1), in any order and on any threads, and returns when all have returned.
  /// No task throws or waits for another.
  virtual void run(std::size_t count, const std::function<void(std::size_t)>& task) = 0;
};

struct BuildOptions {
  /// Threads to build with; 0 means all cores. The result is the same for any number.
  unsigned threads = 1;
  /// If set, the constructor gives its work to this, and the set never starts a thread. It is not kept.
  TaskRunner* runner = nullptr;
};

/// What List and Tree share. A set holds a copy of its boxes, all of the type that it was made from; it may
/// be made from none. The first boxes' ids are their places in the input, and a box keeps its id until
/// removed.
///
/// Any number of threads may query one set at once, each with its own output, Counters and Coherency.
/// An edit needs the set to itself, and its time follows the number of boxes that it is given. An edit that
/// throws, std::bad_alloc included, has changed nothing. Built without exceptions, the library aborts with a
/// message instead. A set that has been moved from may only be assigned or destroyed.
class BoxSet {
 public:
  BoxSet(const BoxSet&) = delete;
  BoxSet& operator=(const BoxSet&) = delete;

  /// One past the highest id that has been in use: the room that a query's output needs.
  [[nodiscard]] std::size_t size() const;
  /// Bytes of heap that the set holds. What removal frees is kept for later boxes.
  [[nodiscard]] std::size_t memoryBytes() const;

  /// Writes the ids of the kept boxes to the front of `ids`, in any order, and returns how many they are.
  /// The rest of `ids` is scratch. Runs on the calling thread and allocates nothing.
  /// Throws std::length_error if `ids` is shorter than size().
  std::size_t cull(const Frustum& frustum, std::span<std::uint32_t> ids, const Options& options = {}) const;

  /// Writes each box's verdict to verdicts[id]. Slower than cull(). A removed box is Outside.
  /// Throws std::length_error if `verdicts` is shorter than size().
  void classify(const Frustum& frustum, std::span<Verdict> verdicts, const Options& options = {}) const;

  /// Adds boxes, and writes the id of boxes[i] to ids[i]. It reuses the ids of removed boxes first.
  /// Throws std::invalid_argument if `ids` is shorter than `boxes`, or they are of another type than the
  /// set's.
  void add(BoxSpan boxes, std::span<std::uint32_t> ids, std::uint32_t layers = kDefaultLayers);

  /// Throws std::invalid_argument if an id is not in use, or comes twice.
  void remove(std::span<const std::uint32_t> ids);

  /// Replaces box ids[i] by boxes[i]; of repeated ids, the last holds. Pass a frame's moves in one call.
  /// Throws std::invalid_argument if the lengths differ, an id is not in use or the boxes are of another type
  /// than the set's.
  void update(std::span<const std::uint32_t> ids, BoxSpan boxes);

  /// Puts the boxes in these layers, a bit for each, and in no others. See Options::layers.
  /// Throws std::invalid_argument if an id is not in use.
  void setLayers(std::span<const std::uint32_t> ids, std::uint32_t layers);

 protected:
  BoxSet(BoxSpan boxes, bool hierarchy, const BuildOptions& options);
  BoxSet(BoxSet&& other) noexcept;
  BoxSet& operator=(BoxSet&& other) noexcept;
  ~BoxSet();

 private:
  friend detail::BoxStore& internalData(const BoxSet& set);
  std::unique_ptr<detail::BoxStore> store_;
};

/// Boxes with no hierarchy: a query reads them all. For few boxes, or where most move far between queries.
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
