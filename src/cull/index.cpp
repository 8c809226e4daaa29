#include "cull/index.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "cull/walk.hpp"

namespace cull::detail {

std::uint32_t Index::slotOf(std::uint32_t id) const {
  assert(id < size());
  const std::uint32_t* ids = slotIds();
  return ids == nullptr ? id : static_cast<std::uint32_t>(std::find(ids, ids + size(), id) - ids);
}

void Index::pathTo(std::uint32_t slot, std::vector<std::uint32_t>& path) const {
  path.clear();
  for (Node above = node(kRoot); slot >= above.first_slot + above.own_count;) {
    std::uint32_t number = above.first_child;
    for (above = node(number); slot >= above.first_slot + above.slot_count;) above = node(++number);
    path.push_back(number);
  }
}

void Index::traverse(Pass& pass) const {
  walk(*this, pass, node(kRoot), kAllPlanes, PlainTester{*this, pass});
}

std::size_t Index::run(const Query& query, std::span<std::uint32_t> ids, const Report& report) const {
  assert(ids.empty() || ids.size() >= size());
  Pass pass(*this, query, ids, report);
  if (query.options.algorithm != Algorithm::None) {
    traverse(pass);
  } else if (pass.instrumented()) {
    if (report.record != nullptr) std::ranges::fill(report.record->nodes, Outcome{});
    testSlots(pass, 0, static_cast<std::uint32_t>(size()), kAllPlanes);
  } else {
    if (!ids.empty()) std::iota(ids.begin(), ids.begin() + static_cast<std::ptrdiff_t>(size()), 0U);
    return size();
  }
  return pass.kept;
}

}  // namespace cull::detail
