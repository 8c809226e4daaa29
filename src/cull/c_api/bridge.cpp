#include "cull/c_api/bridge.hpp"

#include <array>
#include <cstdio>
#include <type_traits>

namespace cull::c_api {
namespace {

static_assert(sizeof(cull_aabb) == sizeof(Aabb) && sizeof(cull_box) == sizeof(Box));
static_assert(sizeof(Frustum) <= sizeof(cull_frustum) && std::is_trivially_copyable_v<Frustum>);

// Fixed, so that noting a failure cannot fail.
thread_local constinit std::array<char, 256> last_error{};

template <class AnyBox>
StridedBoxes boxesAs(const cull_array& boxes) {
  require(boxes.stride == 0 || (boxes.stride >= sizeof(AnyBox) && boxes.stride % alignof(AnyBox) == 0),
          "cull: a stride must be 0, or a multiple of 4 that is no less than a box");
  return {spanOf(static_cast<const AnyBox*>(boxes.first), boxes.count).data(), boxes.count,
          boxes.stride != 0 ? boxes.stride : sizeof(AnyBox)};
}

}  // namespace

cull_status failed(cull_status status, const char* message) {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

StridedBoxes boxesOf(const cull_array& boxes) {
  require(boxes.type == CULL_AABB || boxes.type == CULL_BOX,
          "cull: an array's type must be CULL_AABB or CULL_BOX");
  return boxes.type == CULL_AABB ? boxesAs<Aabb>(boxes) : boxesAs<Box>(boxes);
}

}  // namespace cull::c_api

const char* cull_last_error() { return cull::c_api::last_error.data(); }
