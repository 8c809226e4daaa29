// Occlusion buffers. Strided boxes are copied a few at a time, so that nothing is allocated.
#include <algorithm>
#include <array>
#include <numeric>

#include "cull/c_api/bridge.hpp"

struct cull_occlusion {  // NOLINT(readability-identifier-naming)
  cull::OcclusionBuffer held;
};

namespace cull::c_api {
namespace {

static_assert(CULL_MIN_OCCLUDER == OcclusionOptions{}.min_occluder);

constexpr std::size_t kBoxesInABatch = 64;

/// Calls `use(first, batch)` with copies of boxes place_of(first) and on, until `count` have been given.
template <class PlaceOf, class Use>
void inBatches(const StridedBoxes& boxes, std::size_t count, PlaceOf place_of, Use use) {
  std::visit(
      [&]<class AnyBox>(const AnyBox* start) {
        std::array<AnyBox, kBoxesInABatch> batch;
        for (std::size_t first = 0; first < count; first += batch.size()) {
          const std::size_t size = std::min(batch.size(), count - first);
          for (std::size_t i = 0; i < size; ++i) {
            std::memcpy(static_cast<void*>(&batch[i]),
                        reinterpret_cast<const std::byte*>(start) + place_of(first + i) * boxes.stride,
                        sizeof(AnyBox));
          }
          use(first, BoxSpan(std::span(batch).first(size)));
        }
      },
      boxes.first);
}

std::size_t removeHiddenOf(const OcclusionBuffer& buffer, const StridedBoxes& boxes,
                           std::span<std::uint32_t> ids) {
  require(std::ranges::all_of(ids, [&](std::uint32_t id) { return id < boxes.count; }),
          "cull: an id is past the end of the boxes");
  std::size_t kept = 0;
  inBatches(
      boxes, ids.size(), [&](std::size_t i) { return ids[i]; },
      [&](std::size_t first, BoxSpan batch) {
        std::array<std::uint32_t, kBoxesInABatch> places;
        std::iota(places.begin(), places.end(), 0);
        const std::size_t shown = buffer.removeHidden(batch, std::span(places).first(batch.size()));
        for (std::size_t i = 0; i < shown; ++i) ids[kept++] = ids[first + places[i]];
      });
  return kept;
}

}  // namespace
}  // namespace cull::c_api

namespace api = cull::c_api;

cull_status cull_occlusion_create(cull_occlusion** buffer, int width, int height) {
  return api::guarded([&] {
    cull_occlusion*& made = api::valueAt(buffer);
    made = new cull_occlusion{cull::OcclusionBuffer(width, height)};
  });
}

void cull_occlusion_destroy(cull_occlusion* buffer) { delete buffer; }

cull_status cull_occlusion_reset(cull_occlusion* buffer, const cull_frustum* frustum, float min_occluder) {
  return api::guarded(
      [&] { api::valueAt(buffer).held.reset(api::frustumOf(frustum), {.min_occluder = min_occluder}); });
}

cull_status cull_occlusion_draw(cull_occlusion* buffer, cull_array solids) {
  return api::guarded([&] {
    cull::OcclusionBuffer& held = api::valueAt(buffer).held;
    api::inBatches(
        api::boxesOf(solids), solids.count, [](std::size_t i) { return i; },
        [&](std::size_t /*first*/, cull::BoxSpan batch) { held.draw(batch); });
  });
}

cull_status cull_occlusion_draw_solids(cull_occlusion* buffer, const cull_set* set, uint32_t layers) {
  return api::guarded([&] { api::valueAt(buffer).held.drawSolids(api::setOf(set), layers); });
}

cull_status cull_occlusion_cull(const cull_occlusion* buffer, const cull_set* set, uint32_t layers,
                                uint32_t* ids, size_t room, size_t* kept) {
  return api::guarded([&] {
    size_t& count = api::valueAt(kept);
    count = api::valueAt(buffer).held.cull(api::setOf(set), api::spanOf(ids, room), {.layers = layers});
  });
}

cull_status cull_occlusion_remove_hidden(const cull_occlusion* buffer, cull_array boxes, uint32_t* ids,
                                         size_t count, size_t* kept) {
  return api::guarded([&] {
    size_t& shown = api::valueAt(kept);
    shown = api::removeHiddenOf(api::valueAt(buffer).held, api::boxesOf(boxes), api::spanOf(ids, count));
  });
}
