// Occlusion culling that never loses a box of which any point can be seen, at any resolution.
//
// The promise: a box is hidden only if every ray that meets it within the frustum has already entered a solid
// box, strictly earlier and beyond the near plane. So a slit of any width shows what is behind it, a decal on
// a wall is kept, and a solid box hides nothing where the eye is inside it or the near plane cuts off its
// front. A box that is NaN, infinite or empty hides nothing, and is never hidden. docs/occlusion.md has the
// method.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "cull/box.hpp"
#include "cull/box_set.hpp"
#include "cull/frustum.hpp"
#include "cull/options.hpp"

namespace cull {

namespace detail {
class Canvas;
}  // namespace detail

/// The work of an OcclusionBuffer. It adds to these, and never resets them.
struct OcclusionCounters {
  std::uint64_t occluders = 0;     ///< Solid boxes that were drawn.
  std::uint64_t nodes_tested = 0;  ///< Against the buffer, in the search for occluders and in culling.
  std::uint64_t nodes_hidden = 0;
  std::uint64_t boxes_tested = 0;
  std::uint64_t boxes_hidden = 0;  ///< Of those. Boxes under a hidden node are never tested.
};

struct OcclusionOptions {
  /// Trades time for tightness. A set's solid box is drawn only if it spans this share of the view, both
  /// across and up. 0 draws every one that could cover a pixel.
  float min_occluder = 0.015F;
  /// Use the SIMD kernels.
  bool simd = true;
  /// If set, the buffer adds its work here until the next reset(), and only one thread may use it.
  OcclusionCounters* counters = nullptr;
};

/// What solid boxes hide from one view. Keep one for each view, and use it again every frame: only the
/// constructor allocates. It remembers nothing across reset(), so boxes and cameras may move freely.
///
/// Any number of threads may call its const functions at once. One that has been moved from may only be
/// assigned or destroyed.
class OcclusionBuffer {
 public:
  /// The size decides how much is culled, and never whether that is safe. It need not have the view's shape.
  /// The width is rounded up to a multiple of 16 and the height to one of 4, and both are cut to 8,192.
  explicit OcclusionBuffer(int width = 512, int height = 288);
  OcclusionBuffer(OcclusionBuffer&& other) noexcept;
  OcclusionBuffer& operator=(OcclusionBuffer&& other) noexcept;
  ~OcclusionBuffer();

  [[nodiscard]] int width() const;
  [[nodiscard]] int height() const;

  /// Empties the buffer, and turns it to a view. The frustum's near plane must be the one by the camera, so
  /// give a matrix its right Depth. Nothing is hidden from a frustum that is not valid().
  void reset(const Frustum& frustum, const OcclusionOptions& options = {});

  /// Draws boxes that are filled and opaque, however small. Front to back is fastest.
  void draw(BoxSpan solids);
  /// Draws the boxes of a set that are in any of `layers` and look large: see OcclusionOptions::min_occluder.
  /// A Tree gives them front to back, and skips hidden nodes whole.
  void drawSolids(const BoxSet& set, std::uint32_t layers);

  /// Whether what has been drawn hides all of a box. False for one that is off the screen.
  [[nodiscard]] bool hides(const Aabb& box) const;
  [[nodiscard]] bool hides(const DAabb& box) const;
  [[nodiscard]] bool hides(const Box& box) const;
  [[nodiscard]] bool hides(const DBox& box) const;

  /// Of `ids`, such as a frustum has kept, moves those whose boxes[id] is not hidden to the front, in their
  /// order, and returns how many they are. An id past the end of `boxes` is kept.
  std::size_t removeHidden(BoxSpan boxes, std::span<std::uint32_t> ids) const;

  /// As set.cull() with the buffer's frustum, less the boxes that are hidden.
  std::size_t cull(const BoxSet& set, std::span<std::uint32_t> ids, const Options& options = {}) const;

  /// For showing the buffer. Pixel (0, 0) is at the frustum's Left and Bottom. All its rays are stopped by
  /// this depth, which is greater for nearer things; 0 if some are not, or there is no such pixel.
  [[nodiscard]] float depthAt(int x, int y) const;

 private:
  friend detail::Canvas& internalData(OcclusionBuffer& buffer) { return *buffer.canvas_; }
  friend const detail::Canvas& internalData(const OcclusionBuffer& buffer) { return *buffer.canvas_; }

  std::unique_ptr<detail::Canvas> canvas_;
};

/// The whole query: buffer.reset(), drawSolids() and cull(). The solid boxes need not be in Options::layers,
/// so a layer can hold simple shapes that only hide.
std::size_t cullWithOcclusion(const BoxSet& set, const Frustum& frustum, std::uint32_t solid_layers,
                              OcclusionBuffer& buffer, std::span<std::uint32_t> ids,
                              const Options& options = {}, const OcclusionOptions& occlusion = {});

}  // namespace cull
