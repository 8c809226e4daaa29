// The river, its banks and its bridges.
#include <algorithm>
#include <glm/common.hpp>

#include "scene/city/builder.hpp"

namespace scene::city {
namespace {

constexpr float kDeckWidth = 20;

/// A piece of a ribbon beside the river's middle, sheared so that it meets the next with no gap.
cull::Box ribbon(glm::vec2 from, glm::vec2 to, float near_offset, float far_offset, float top) {
  const glm::vec2 center = (from + to) * 0.5F + glm::vec2(0, (near_offset + far_offset) / 2);
  return {lifted(center, top / 2),
          {lifted((to - from) * 0.5F), {0, top / 2, 0}, {0, 0, std::abs(far_offset - near_offset) / 2}}};
}

void buildReach(Builder& out, const Plan& plan, float from_x, float to_x, Random& dice) {
  const glm::vec2 from(from_x, plan.riverAt(from_x));
  const glm::vec2 to(to_x, plan.riverAt(to_x));
  const float shore = plan.riverHalfWidth();
  out.add(Material::Water, ribbon(from, to, -shore, shore, kWaterTop));
  if (to_x <= plan.area().min.x || from_x >= plan.area().max.x) return;

  const float quay = shore + 7 * plan.spread();
  const int trees = static_cast<int>((to_x - from_x) / 11);
  for (const float side : {-1.0F, 1.0F}) {
    out.add(Material::Stone, ribbon(from, to, side * shore, side * quay, 1.6F));
    out.add(Material::Grass, ribbon(from, to, side * quay, side * plan.bankReach(), kBankTop));
    for (int i = 0; i < trees; ++i) {
      glm::vec2 point = glm::mix(from, to, (static_cast<float>(i) + 0.5F) / static_cast<float>(trees));
      point.y += side * dice.between(quay + 2, plan.riverClearance());
      plantTree(out, plan, point, 11 * plan.rise(), dice, Rank::Detail);
    }
  }
  if (plan.spread() < 1 || dice.chance(0.7F)) return;
  const Grid boat{glm::mix(from, to, 0.5F) + glm::vec2(0, dice.between(-0.7F, 0.7F) * shore),
                  glm::normalize(to - from)};
  out.add(dice.chance(0.5F) ? Material::Steel : Material::Slate,
          boat.box({{-17, -3.5F}, {17, 3.5F}}, 0, 2.2F));
  out.add(Rank::Detail, Material::Paint, boat.box({{-14, -2.6F}, {2, 2.6F}}, 2, 5));
}

class BridgeBuilder {
 public:
  BridgeBuilder(Builder& out, const Plan& plan, float x)
      : out_(out),
        scale_(plan.spread()),
        deck_(bridgeDeck(plan, x)),
        top_(bridgeDeckTop(plan)),
        shore_(plan.riverHalfWidth()),
        cables_(std::max(2, static_cast<int>(7 * scale_))) {}

  void deck(Material girder) {
    out_.add(Material::Road, Grid().box(deck_, top_ - 0.5F, top_));
    out_.add(girder, Grid().box({deck_.min - glm::vec2(1.2F, 0.1F), deck_.max + glm::vec2(1.2F, 0.1F)},
                                top_ - 2.6F, top_ - 0.2F));
    const float end = deck_.size().y / 2;
    for (const float side : {-1.0F, 1.0F}) {
      const glm::vec3 high = at(0, top_ - 0.6F, side * end);
      const glm::vec3 low = at(0, -0.6F, side * (end + 140 * scale_));
      out_.add(Material::Road, beam(high, low, kDeckWidth, 1.2F));
      out_.add(girder, beam(high - glm::vec3(0, 0.7F, 0), low - glm::vec3(0, 0.7F, 0), kDeckWidth + 2, 2));
      pier(side * (end - 3));
    }
  }

  void viaduct() {
    for (int i = -2; i <= 2; ++i) pier(static_cast<float>(i) * shore_ * 0.45F);
  }

  /// Two pylons, each with fans of straight cables.
  void cableStayed() {
    const float peak = 88 * scale_;
    for (const float z : {-shore_ * 0.8F, shore_ * 0.8F}) {
      pylon(z, peak, Material::Paint);
      for (int i = 1; i <= cables_; ++i) {
        const float share = static_cast<float>(i) / static_cast<float>(cables_);
        const float anchor = glm::mix(peak * 0.62F, peak * 0.97F, share);
        for (const float way : {-1.0F, 1.0F}) {
          cablePair(anchor, z, top_, z + way * share * shore_ * 0.78F, 0.45F, Material::Paint);
        }
      }
    }
  }

  /// Two pylons, a sagging cable on each side, and hangers down to the deck.
  void suspension() {
    const float peak = 76 * scale_;
    const float span = shore_ * 0.92F;
    const auto sag = [&](float share) { return glm::mix(top_ + 4, peak - 1, share * share); };
    for (const float side : {-1.0F, 1.0F}) {
      pylon(side * span, peak, Material::Steel);
      cablePair(peak - 1, side * span, top_, side * deck_.size().y / 2, 1.1F, Material::Steel);
      for (int i = 0; i < cables_; ++i) {
        const float inner = static_cast<float>(i) / static_cast<float>(cables_);
        const float outer = static_cast<float>(i + 1) / static_cast<float>(cables_);
        cablePair(sag(inner), side * span * inner, sag(outer), side * span * outer, 1.1F, Material::Steel);
        if (i == 0) continue;
        for (const float x : {-kEdge, kEdge})
          post(x, side * span * inner, {0.22F, 0.22F}, top_ - 1, sag(inner), Material::Steel);
      }
    }
  }

 private:
  static constexpr float kEdge = kDeckWidth / 2 + 0.6F;

  /// A point measured from the ground under the middle of the bridge.
  [[nodiscard]] glm::vec3 at(float x, float y, float z) const {
    return lifted(deck_.center() + glm::vec2(x, z), y);
  }

  void post(float x, float z, glm::vec2 half, float bottom, float top, Material material) {
    out_.add(material, Grid().box(Rect::around(deck_.center() + glm::vec2(x, z), half), bottom, top));
  }
  void pier(float z) { post(0, z, {kEdge - 1, 2}, 0, top_ - 1, Material::Stone); }

  void pylon(float z, float peak, Material material) {
    post(0, z, {kEdge + 4, 4.5F}, 0, top_ * 0.3F, Material::Stone);
    for (const float x : {-kEdge, kEdge}) post(x, z, {1.5F, 2}, 0.5F, peak, material);
    for (const float share : {0.6F, 0.95F})
      post(0, z, {kEdge, 1.4F}, peak * share - 3.5F * scale_, peak * share, material);
  }

  void cablePair(float from_y, float from_z, float to_y, float to_z, float thickness, Material material) {
    for (const float x : {-kEdge, kEdge}) {
      cull::Box cable = beam(at(x, from_y, from_z), at(x, to_y, to_z), thickness, thickness);
      cable.half_axes[1] = glm::cross(cable.half_axes[2], glm::normalize(cable.half_axes[0]));
      out_.add(material, cable);
    }
  }

  Builder& out_;
  float scale_;
  Rect deck_;
  float top_;
  float shore_;
  int cables_;
};

}  // namespace

Rect bridgeDeck(const Plan& plan, float x) {
  return Rect::around({x, plan.riverAt(x)}, {kDeckWidth / 2, plan.riverHalfWidth() * 1.85F});
}

void buildRiver(Builder& out, const Plan& plan) {
  Random dice = plan.random(Stream::River).at(1);
  const Rect town = plan.area();
  const float step = kBlockPitch.x * (plan.spread() < 0.6F ? 0.5F : 1);
  const auto first = static_cast<int>((town.min.x - kViewDistance) / step);
  const auto end = static_cast<int>((town.max.x + kViewDistance) / step);
  for (int i = first; i < end; ++i) {
    buildReach(out, plan, static_cast<float>(i) * step, static_cast<float>(i + 1) * step, dice);
  }

  for (int avenue = plan.firstDistrict().x + 1; avenue < plan.endDistrict().x; ++avenue) {
    BridgeBuilder bridge(out, plan, static_cast<float>(plan.district({avenue, 0}).first.x) * kBlockPitch.x);
    const int style = (avenue % 3 + 3) % 3;
    bridge.deck(style == 0 ? Material::Steel : Material::Stone);
    if (style == 0) bridge.suspension();
    if (style == 1) bridge.cableStayed();
    if (style == 2) bridge.viaduct();
  }
}

}  // namespace scene::city
