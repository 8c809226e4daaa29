// What stands on one block.
#include <algorithm>
#include <glm/common.hpp>

#include "scene/city/builder.hpp"

namespace scene::city {
namespace {

constexpr float kStorey = 3.4F;
constexpr float kPavementWidth = 4.5F;
/// Between faces that would otherwise share a plane.
constexpr float kSeam = 0.08F;
constexpr float kEaves = 0.45F;

constexpr std::array kOldWalls = {Material::Plaster, Material::Plaster, Material::Ochre, Material::Sandstone};
constexpr std::array kTenementWalls = {Material::Brick, Material::Brick, Material::Sandstone,
                                       Material::Plaster, Material::Concrete};
constexpr std::array kModernWalls = {Material::Concrete, Material::Plaster, Material::Plaster,
                                     Material::Sandstone};
constexpr std::array kTowerWalls = {Material::Glass,      Material::Glass,    Material::DarkGlass,
                                    Material::GreenGlass, Material::Concrete, Material::Sandstone,
                                    Material::Plaster};

/// How many pieces of about `piece` fit in `length`; at least one.
int piecesIn(float length, float piece) { return std::max(1, static_cast<int>(std::lround(length / piece))); }

class BlockBuilder {
 public:
  BlockBuilder(Builder& out, const Plan& plan, const Grid& grid, const Rect& block, Random dice)
      : out_(out),
        plan_(plan),
        grid_(grid),
        block_(block),
        plot_(block.inset(kPavementWidth)),
        dice_(dice),
        downtown_(plan.downtown(grid.toWorld(block.center()))) {}

  void build(Quarter quarter) {
    out_.add(Material::Pavement, grid_.box(block_, 0, kPavementTop));
    streetTrees();
    const bool roomy = std::min(plot_.size().x, plot_.size().y) > 34;
    if (downtown_ < 0.7F && dice_.chance(0.045F)) return square();
    if (roomy && dice_.chance(downtown_ > 0 && downtown_ < 0.4F ? 0.09F : 0.006F)) return buildingSite();
    if (roomy && downtown_ > dice_.between(0.08F, 0.4F)) return towers();
    if (roomy && quarter == Quarter::OldTown && dice_.chance(0.04F)) return church();
    switch (quarter) {
      case Quarter::OldTown: return terraces(true);
      case Quarter::Tenements: return terraces(false);
      case Quarter::Estates: return dice_.chance(0.35F) ? terraces(false) : slabs();
      case Quarter::Suburb: return houses();
      case Quarter::Works: return dice_.chance(0.3F) ? terraces(false) : sheds();
      case Quarter::Park: return square();
    }
  }

 private:
  [[nodiscard]] bool vacant(const Rect& lot) const {
    return !plan_.onBoulevard(grid_.toWorld(lot.center()), glm::length(lot.size()) * 0.45F);
  }
  float storeys(int fewest, int most) {
    return kPavementTop + kStorey * static_cast<float>(fewest + dice_.below(most - fewest + 1));
  }
  glm::vec2 somewhereIn(const Rect& rect) { return rect.at({dice_.unit(), dice_.unit()}); }

  template <class Build>
  void eachLot(glm::vec2 lot_size, Build build) {
    const glm::ivec2 counts(piecesIn(plot_.size().x, lot_size.x), piecesIn(plot_.size().y, lot_size.y));
    for (int row = 0; row < counts.y; ++row) {
      for (int column = 0; column < counts.x; ++column) {
        const Rect lot = plot_.cell({column, row}, counts);
        if (vacant(lot)) build(lot);
      }
    }
  }

  void streetTrees() {
    const Rect kerb = block_.inset(1.5F);
    const int count = piecesIn(kerb.size().x, 15);
    for (const float side : {0.0F, 1.0F}) {
      for (int i = 0; i < count; ++i) {
        const float along = (static_cast<float>(i) + 0.5F) / static_cast<float>(count);
        plantTree(out_, plan_, grid_.toWorld(kerb.at({along, side})), 7, dice_);
      }
    }
  }

  void garden(const Rect& rect, int trees, Rank rank = Rank::Greenery) {
    out_.add(Material::Grass, grid_.box(rect, kLawnTop, kGardenTop));
    for (int i = 0; i < trees; ++i) {
      plantTree(out_, plan_, grid_.toWorld(somewhereIn(rect.scaled(0.85F))), 10, dice_, rank);
    }
  }

  void square() { garden(plot_, piecesIn(plot_.size().x * plot_.size().y, 260), Rank::Detail); }

  /// A box of diamond section, sunk to its middle in the building. The ridge runs along axis 0 or 2.
  void pitchedRoof(const Rect& lot, float eaves, int ridge_axis, Material material, float pitch = 0.65F) {
    glm::vec2 overhang(kEaves);
    overhang[ridge_axis / 2] = -kSeam / 2;
    cull::Box roof = grid_.box({lot.min - overhang, lot.max + overhang}, eaves, eaves);
    const glm::vec3 span = roof.half_axes[2 - ridge_axis];
    const glm::vec3 ridge(0, std::min(glm::length(span) * pitch, eaves), 0);
    roof.half_axes[1] = (ridge - span) * 0.5F;
    roof.half_axes[2 - ridge_axis] = (ridge + span) * 0.5F;
    out_.add(Rank::Detail, material, roof);
  }

  void roofPlant(const Rect& lot, float height) {
    const Rect hut = Rect::around(somewhereIn(lot.scaled(0.4F)), lot.size() * 0.2F);
    out_.add(Rank::Detail, Material::Roof, grid_.box(hut, height - 1, height + 2.6F));
  }

  void townHouse(const Rect& lot, int ridge_axis, bool old) {
    if (!vacant(lot)) return;
    const int extra = static_cast<int>(downtown_ * 16 * plan_.rise());
    const float height = old ? storeys(3, 5 + extra / 2) : storeys(4, 7 + extra);
    const Rect walls = lot.inset(dice_.between(kSeam, 0.5F));
    out_.add(old ? dice_.pick(kOldWalls) : dice_.pick(kTenementWalls), grid_.box(walls, 0, height));
    if (old)
      return pitchedRoof(walls, height, ridge_axis, dice_.chance(0.8F) ? Material::Tile : Material::Slate);
    if (dice_.chance(0.3F)) return pitchedRoof(walls, height, ridge_axis, Material::Slate, 0.45F);
    roofPlant(walls, height);
  }

  /// Houses wall to wall, round a courtyard if there is room.
  void terraces(bool old) {
    const glm::vec2 size = plot_.size();
    if (size.y < 38 || size.x < 38)
      return eachLot({22, 18}, [&](const Rect& lot) { townHouse(lot, 0, old); });
    const float depth = old ? 13 : 15;
    const Rect yard = plot_.inset(depth);
    for (const Rect& row :
         {Rect{plot_.min, {plot_.max.x, yard.min.y}}, Rect{{plot_.min.x, yard.max.y}, plot_.max}}) {
      const int count = piecesIn(size.x, dice_.between(17, 24));
      for (int i = 0; i < count; ++i) townHouse(row.cell({i, 0}, {count, 1}), 0, old);
    }
    townHouse({{plot_.min.x, yard.min.y}, {yard.min.x, yard.max.y}}, 2, old);
    townHouse({{yard.max.x, yard.min.y}, {plot_.max.x, yard.max.y}}, 2, old);
    garden(yard.inset(1), 3);
  }

  void church() {
    if (!vacant(plot_)) return square();
    const Rect nave = Rect::around(plot_.center(), {plot_.size().x * 0.32F, 9});
    const Rect tower = Rect::around({nave.min.x, nave.center().y}, {5, 5});
    const float top = 22 + 26 * plan_.rise();
    garden(plot_, 6);
    out_.add(Material::Stone, grid_.box(nave, 0, 17));
    pitchedRoof(nave, 17, 0, Material::Slate, 1);
    out_.add(Material::Stone, grid_.box(tower, 0, top - 8));
    pitchedRoof(tower, top - 8, 0, Material::Slate, 1.6F);
  }

  void houses() {
    garden(block_.inset(2.5F), 4);
    eachLot({20, 27}, [&](const Rect& lot) {
      const Rect walls =
          Rect::around(somewhereIn(lot.scaled(0.15F)), glm::min(lot.size() * 0.36F, {7, 5.5F}));
      const float height = storeys(1, 2) + 1;
      out_.add(dice_.pick(kOldWalls), grid_.box(walls, 0, height));
      pitchedRoof(walls, height, 0, dice_.chance(0.6F) ? Material::Tile : Material::Slate);
    });
  }

  void slabs() {
    garden(plot_, 12);
    const Material material = dice_.pick(kModernWalls);
    eachLot({28, 60}, [&](const Rect& lot) {
      const Rect walls =
          Rect::around(lot.center(), lot.size() * glm::vec2(0.27F, dice_.between(0.25F, 0.45F)));
      const float height = storeys(6, static_cast<int>(17 * plan_.rise()) + 1);
      out_.add(material, grid_.box(walls, 0, height));
      roofPlant(walls, height);
    });
  }

  void sheds() {
    eachLot({42, 60}, [&](const Rect& lot) {
      const Rect walls = lot.inset(1.5F);
      const float height = storeys(2, 3);
      out_.add(dice_.chance(0.5F) ? Material::Brick : Material::Concrete, grid_.box(walls, 0, height));
      const int bays = piecesIn(walls.size().y, 10);
      for (int i = 0; i < bays; ++i)
        pitchedRoof(walls.cell({0, i}, {1, bays}).inset(kEaves), height, 0, Material::Roof);
      if (!dice_.chance(0.15F)) return;
      out_.add(Material::Tile, grid_.box(Rect::around(walls.min, {1.4F, 1.4F}), 0, 48 * plan_.rise()));
    });
  }

  void towers() {
    eachLot({dice_.chance(downtown_ * 0.6F) ? 90 : 42, 60}, [&](const Rect& lot) {
      const float luck = dice_.unit();
      const float reach = 0.2F + luck * luck;
      const float height = plan_.rise() * (42 + 330 * downtown_ * std::sqrt(downtown_) * reach);
      const float podium = std::min(storeys(3, 6), height * 0.4F);
      out_.add(dice_.pick(kModernWalls), grid_.box(lot.inset(0.6F), 0, podium));
      const glm::vec2 half =
          glm::min(lot.size() * 0.5F - 3.0F, {dice_.between(17, 25), dice_.between(14, 22)});
      const Rect shaft = Rect::around(lot.center(), half);
      if (dice_.chance(height > 100 * plan_.rise() ? (lot.size().x > 60 ? 0.45F : 0.08F) : 0))
        return leaningTower(lot, shaft, podium, height);
      steppedTower(shaft, podium, height);
    });
  }

  void steppedTower(Rect tier, float bottom, float height) {
    const Material material = dice_.pick(kTowerWalls);
    const bool masonry = lookOf(material).finish == Finish::Windows;
    const int steps = 1 + dice_.below(2) + (masonry ? 1 : 0) + (height > 150 ? 1 : 0);
    for (int step = 1; step <= steps; ++step) {
      const float top = step == steps ? height : glm::mix(bottom, height, dice_.between(0.5F, 0.72F));
      out_.add(material, grid_.box(tier, bottom - 1, top));
      bottom = top;
      tier = tier.scaled(dice_.between(0.7F, 0.84F));
    }
    out_.add(Rank::Detail, masonry ? Material::Stone : Material::Roof,
             grid_.box(tier.scaled(0.8F), height - 1, height + 5));
    if (height < 170 * plan_.rise() || dice_.chance(0.4F)) return;
    out_.add(Rank::Detail, Material::Paint,
             grid_.box(Rect::around(tier.center(), {0.8F, 0.8F}), height, height * 1.2F));
  }

  /// A sheared tower. It leans from one side of its lot to the other, and never over the street.
  void leaningTower(const Rect& lot, const Rect& shaft, float bottom, float height) {
    const Rect slim = shaft.scaled(0.85F);
    const float room = std::min((lot.size().x - slim.size().x) / 2 - 1, height * 0.12F);
    cull::Box tower = grid_.box(slim, bottom - 1, height);
    tower.half_axes[1] += lifted(grid_.x_axis * (dice_.chance(0.5F) ? room : -room));
    out_.add(dice_.chance(0.5F) ? Material::DarkGlass : Material::GreenGlass, tower);
  }

  void buildingSite() {
    if (!vacant(plot_)) return square();
    const Rect shell = plot_.cell({0, 0}, {2, 1}).inset(2);
    const float mast_top = plan_.rise() * dice_.between(62, 84);
    const int floors = static_cast<int>(mast_top * 0.55F / 4.5F);
    out_.add(Material::Stone, grid_.box(shell.scaled(0.45F), 0, static_cast<float>(floors + 1) * 4.5F));
    for (int floor = 1; floor <= floors; ++floor) {
      const float level = static_cast<float>(floor) * 4.5F;
      out_.add(Rank::Detail, Material::Stone, grid_.box(shell, level - 0.6F, level));
    }
    const glm::vec2 mast = plot_.at({0.6F, 0.5F});
    out_.add(Material::Crane, grid_.box(Rect::around(mast, {1, 1}), 0, mast_top + 5));
    const float length = std::min(plot_.size().x, plot_.size().y) * 0.5F;
    out_.add(Material::Crane, Mover{.kind = Mover::Kind::Jib,
                                    .circuit = Rect::around(grid_.toWorld(mast), {0, 0}),
                                    .y = mast_top,
                                    .half_size = {length, 0.8F, 0.7F},
                                    .start = dice_.unit(),
                                    .speed = dice_.between(0.01F, 0.025F)});
  }

  Builder& out_;
  const Plan& plan_;
  Grid grid_;
  Rect block_;
  Rect plot_;  ///< The block inside its pavement.
  Random dice_;
  float downtown_;
};

}  // namespace

void buildBlock(Builder& out, const Plan& plan, Quarter quarter, const Grid& grid, const Rect& block,
                Random dice) {
  BlockBuilder(out, plan, grid, block, dice).build(quarter);
}

void plantTree(Builder& out, const Plan& plan, glm::vec2 point, float size, Random& dice, Rank rank) {
  if (plan.onBoulevard(point, 1)) return;
  // A box that stands on one corner has a round outline, and needs no trunk.
  const float height = size * dice.between(0.8F, 1.3F);
  const glm::vec2 first = heading(dice.unit()) * (height * 0.23F);
  const glm::vec2 side = across(first) * 0.866F;
  const float rise = height / 6;
  out.add(rank, dice.chance(0.65F) ? Material::Tree : Material::YoungTree,
          {lifted(point, height / 2),
           {lifted(first * -0.5F + side, rise), lifted(first, rise), lifted(first * -0.5F - side, rise)}});
}

}  // namespace scene::city
