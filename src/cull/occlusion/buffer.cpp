// OcclusionBuffer, with the caller's own boxes.
#include <algorithm>
#include <variant>

#include "cull/occlusion.hpp"
#include "cull/occlusion/canvas.hpp"

namespace cull {
namespace {

using detail::Canvas;
using detail::kLanes;

int wholeTiles(int pixels, int tile) {
  return (std::clamp(pixels, 1, detail::kMaxScreenSide) + tile - 1) / tile * tile;
}

template <class B>
void drawEach(Canvas& canvas, std::span<const B> solids) {
  const detail::FrustumData& frustum = canvas.screen().frustum;
  for (std::size_t first = 0; first < solids.size(); first += kLanes) {
    const std::span<const B> batch =
        solids.subspan(first, std::min<std::size_t>(kLanes, solids.size() - first));
    detail::LoosePacket packet;
    for (std::size_t i = 0; i < batch.size(); ++i)
      packet.set(static_cast<int>(i), localBox(frustum, batch[i]));
    detail::Footprints footprints;
    canvas.project(packet.boxes(), footprints);
    const unsigned shown = footprints.on_screen & ~canvas.hiddenBoxes(footprints, footprints.on_screen);
    for (unsigned rest = shown; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      canvas.draw(localBox(frustum, batch[lane]), footprints[lane]);
    }
  }
}

template <class B>
std::size_t keepShown(const Canvas& canvas, std::span<const B> boxes, std::span<std::uint32_t> ids) {
  if (canvas.blank()) return ids.size();
  std::size_t kept = 0;
  for (std::size_t first = 0; first < ids.size(); first += kLanes) {
    const int count = static_cast<int>(std::min<std::size_t>(kLanes, ids.size() - first));
    detail::LoosePacket packet;
    for (int lane = 0; lane < count; ++lane) {
      const std::uint32_t id = ids[first + lane];
      if (id < boxes.size()) packet.set(lane, localBox(canvas.screen().frustum, boxes[id]));
    }
    detail::Footprints footprints;
    canvas.project(packet.boxes(), footprints);
    const unsigned hidden = canvas.hiddenBoxes(footprints, footprints.on_screen);
    for (int lane = 0; lane < count; ++lane) {
      ids[kept] = ids[first + lane];
      kept += ~hidden >> lane & 1;
    }
  }
  return kept;
}

template <class B>
bool hidesOne(const Canvas& canvas, const B& box) {
  std::uint32_t id = 0;
  return keepShown<B>(canvas, {&box, 1}, {&id, 1}) == 0;
}

}  // namespace

OcclusionBuffer::OcclusionBuffer(int width, int height)
    : canvas_(std::make_unique<Canvas>(glm::ivec2(wholeTiles(width, detail::DepthImage::kTileWidth),
                                                  wholeTiles(height, detail::DepthImage::kTileHeight)))) {}

OcclusionBuffer::OcclusionBuffer(OcclusionBuffer&& other) noexcept = default;
OcclusionBuffer& OcclusionBuffer::operator=(OcclusionBuffer&& other) noexcept = default;
OcclusionBuffer::~OcclusionBuffer() = default;

int OcclusionBuffer::width() const { return canvas_->screen().size.x; }
int OcclusionBuffer::height() const { return canvas_->screen().size.y; }

void OcclusionBuffer::reset(const Frustum& frustum, const OcclusionOptions& options) {
  canvas_->reset(frustum, options);
}

void OcclusionBuffer::draw(BoxSpan solids) {
  if (canvas_->screen().usable) std::visit([&](auto boxes) { drawEach(*canvas_, boxes); }, solids.boxes);
}

bool OcclusionBuffer::hides(const Aabb& box) const { return hidesOne(*canvas_, box); }
bool OcclusionBuffer::hides(const DAabb& box) const { return hidesOne(*canvas_, box); }
bool OcclusionBuffer::hides(const Box& box) const { return hidesOne(*canvas_, box); }
bool OcclusionBuffer::hides(const DBox& box) const { return hidesOne(*canvas_, box); }

std::size_t OcclusionBuffer::removeHidden(BoxSpan boxes, std::span<std::uint32_t> ids) const {
  return std::visit([&](auto all) { return keepShown(*canvas_, all, ids); }, boxes.boxes);
}

float OcclusionBuffer::depthAt(int x, int y) const {
  return x >= 0 && x < width() && y >= 0 && y < height() ? canvas_->image().row(y)[x] : 0;
}

}  // namespace cull
