// Frusta, and culling the caller's own array.
#include <array>

#include "cull/c_api/bridge.hpp"

namespace api = cull::c_api;

cull_status cull_frustum_from_matrix(cull_frustum* frustum, const float view_projection[16], int depth) {
  return api::guarded([&] {
    api::require(depth >= CULL_DEPTH_OPENGL && depth <= CULL_DEPTH_REVERSED,
                 "cull: the depth is none of CULL_DEPTH_*");
    new (api::valueAt(frustum).opaque) cull::Frustum(
        cull::Frustum::fromColumns(api::spanOf(view_projection, 16).data(), static_cast<cull::Depth>(depth)));
  });
}

// A problem is a string literal, so it ends in a zero.
const char* cull_frustum_problem(const cull_frustum* frustum) {
  return frustum != nullptr ? api::frustumOf(frustum).problem().data() : "the frustum is null";
}

cull_status cull_boxes(const cull_frustum* frustum, cull_array boxes, uint32_t* ids, size_t* kept) {
  return api::guarded([&] {
    size_t& count = api::valueAt(kept);
    count = cull::cullBoxes(api::frustumOf(frustum), api::boxesOf(boxes), api::spanOf(ids, boxes.count));
  });
}

cull_status cull_boxes_for_views(const cull_frustum* frusta, size_t frustum_count, cull_array boxes,
                                 uint32_t* views) {
  if (frustum_count > cull::kMaxFrusta)
    return api::failed(CULL_TOO_LONG, "cull: one pass takes at most 32 frusta");
  return api::guarded([&] {
    // A cull_frustum has room to spare, so an array of them is no array of Frustum.
    alignas(cull::Frustum) std::array<std::byte, cull::kMaxFrusta * sizeof(cull::Frustum)> room;
    auto* packed = reinterpret_cast<cull::Frustum*>(room.data());
    for (size_t i = 0; i < frustum_count; ++i)
      new (packed + i) cull::Frustum(api::frustumOf(&api::spanOf(frusta, frustum_count)[i]));
    cull::cullBoxes({packed, frustum_count}, api::boxesOf(boxes), api::spanOf(views, boxes.count));
  });
}
