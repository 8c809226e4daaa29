#pragma once

#include <cstring>
#include <type_traits>
#include <variant>

#include "cull/geometry/box_kinds.hpp"
#include "cull/store/packets.hpp"

namespace cull::detail {

template <class AnyBox>
inline constexpr int kRowsOf = kIsAligned<AnyBox> ? kAabbRows : kBoxRows;

/// Packets of boxes of one type.
class Leaves : public Packets {
 public:
  /// Has no packets yet. `like` gives the type and the origin.
  Leaves(BoxSpan like, bool in_tree);

  /// The floats are measured from here. It is zero for float boxes, which are stored exactly.
  [[nodiscard]] const glm::dvec3& origin() const { return origin_; }

  [[nodiscard]] bool takes(BoxSpan boxes) const { return boxes.boxes.index() == type_.boxes.index(); }
  /// Calls `use` with a std::type_identity of the boxes' type.
  template <class Use>
  [[nodiscard]] decltype(auto) withType(Use use) const {
    return std::visit(
        [&]<class AnyBox>(std::span<const AnyBox>) { return use(std::type_identity<AnyBox>{}); },
        type_.boxes);
  }

  /// The box as the rows hold it.
  template <class AnyBox>
  [[nodiscard]] decltype(auto) floatsOf(const AnyBox& box) const {
    return inFloats(box, origin_);
  }

  template <class AnyBox>
  CULL_INLINE void write(Entry slot, const AnyBox& box) {
    write(slot, writableLane(slot), box);
  }
  /// The same, for a caller that already has the slot's lane.
  template <class AnyBox>
  CULL_INLINE void write(Entry slot, BasicRows<float> to, const AnyBox& box) {
    if constexpr (kIsDouble<AnyBox>) std::memcpy(original(slot), &box, sizeof box);
    const auto& floats = floatsOf(box);
    if constexpr (kIsAligned<AnyBox>) {
      to.set(0, floats.min);
      to.set(3, floats.max);
    } else {
      to.set(0, floats.center);
      for (int k = 0; k < 3; ++k) to.set(3 + 3 * k, floats.half_axes[k]);
    }
  }

  /// The very box that was written.
  template <class AnyBox>
  [[nodiscard]] CULL_INLINE AnyBox read(Entry slot) const {
    if constexpr (kIsDouble<AnyBox>) {
      AnyBox box;
      std::memcpy(static_cast<void*>(&box), original(slot), sizeof box);
      return box;
    } else {
      return boxIn<AnyBox>(lane(slot));
    }
  }

  /// The Aabb or Box in the first lane.
  template <class FloatBox>
  [[nodiscard]] CULL_INLINE static FloatBox boxIn(Rows from) {
    if constexpr (kIsAligned<FloatBox>)
      return {from.get(0), from.get(3)};
    else
      return {from.get(0), {from.get(3), from.get(6), from.get(9)}};
  }

 private:
  BoxSpan type_;  // Empty.
  glm::dvec3 origin_{0};
};

}  // namespace cull::detail
