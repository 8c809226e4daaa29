// Trees and lists.
#include "cull/c_api/bridge.hpp"

namespace api = cull::c_api;

static_assert(CULL_DEFAULT_LAYERS == cull::kDefaultLayers &&
              CULL_INSIDE == static_cast<int>(cull::Verdict::Inside));

cull_status cull_set_create(cull_set** set, int kind, cull_array boxes, unsigned threads) {
  return api::guarded([&] {
    cull_set*& made = api::valueAt(set);
    api::require(kind == CULL_TREE || kind == CULL_LIST, "cull: a set's kind must be CULL_TREE or CULL_LIST");
    api::withPacked(boxes, [&](cull::BoxSpan span) {
      made = kind == CULL_TREE ? new cull_set{cull::Tree(span, {threads})}
                               : new cull_set{cull::List(span, {threads})};
    });
  });
}

void cull_set_destroy(cull_set* set) { delete set; }

size_t cull_set_size(const cull_set* set) { return set != nullptr ? api::setOf(set).size() : 0; }

cull_status cull_set_add(cull_set* set, cull_array boxes, uint32_t* ids, uint32_t layers) {
  return api::guarded([&] {
    api::withPacked(
        boxes, [&](cull::BoxSpan span) { api::setOf(set).add(span, api::spanOf(ids, boxes.count), layers); });
  });
}

cull_status cull_set_remove(cull_set* set, const uint32_t* ids, size_t count) {
  return api::guarded([&] { api::setOf(set).remove(api::spanOf(ids, count)); });
}

cull_status cull_set_update(cull_set* set, const uint32_t* ids, cull_array boxes) {
  return api::guarded([&] {
    api::withPacked(boxes,
                    [&](cull::BoxSpan span) { api::setOf(set).update(api::spanOf(ids, boxes.count), span); });
  });
}

cull_status cull_set_layers(cull_set* set, const uint32_t* ids, size_t count, uint32_t layers) {
  return api::guarded([&] { api::setOf(set).setLayers(api::spanOf(ids, count), layers); });
}

cull_status cull_set_cull(const cull_set* set, const cull_frustum* frustum, uint32_t layers, uint32_t* ids,
                          size_t room, size_t* kept) {
  return api::guarded([&] {
    size_t& count = api::valueAt(kept);
    count = api::setOf(set).cull(api::frustumOf(frustum), api::spanOf(ids, room), {.layers = layers});
  });
}

cull_status cull_set_classify(const cull_set* set, const cull_frustum* frustum, uint32_t layers,
                              uint8_t* verdicts, size_t room) {
  return api::guarded([&] {
    api::setOf(set).classify(api::frustumOf(frustum),
                             api::spanOf(reinterpret_cast<cull::Verdict*>(verdicts), room),
                             {.layers = layers});
  });
}
