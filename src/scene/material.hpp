#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace scene {

enum class Material : std::uint8_t {
  Plain,
  Concrete,
  Brick,
  Sandstone,
  Plaster,
  Glass,
  Roof,
  Pavement,
  Road,
  Grass,
  Tree,
  Water,
  Steel,
  Vehicle,
  Crane,
  DarkGlass,
  GreenGlass,
  Ochre,
  Tile,
  Slate,
  Stone,
  Paint,
  YoungTree,
  Field,
};

/// A pattern that the renderer lays over a box's faces.
enum class Finish : std::int8_t {
  Seamless = -1,  ///< Not even edges, so that the pieces of a river are one surface.
  Flat,
  Windows,
  Curtain,
};

struct MaterialLook {
  std::string_view name;
  std::uint32_t rgb;
  Finish finish;
};

inline constexpr std::array<MaterialLook, 24> kMaterialLooks = {{
    {"box", 0xb8c4d2, Finish::Flat},
    {"concrete", 0xd9d6ce, Finish::Windows},
    {"brick", 0xb87a60, Finish::Windows},
    {"sandstone", 0xe8d0a6, Finish::Windows},
    {"plaster", 0xfaf1e0, Finish::Windows},
    {"glass", 0x7fa6c4, Finish::Curtain},
    {"roof", 0x8f8c8c, Finish::Flat},
    {"pavement", 0xa9a79f, Finish::Flat},
    {"road", 0x53575e, Finish::Flat},
    {"grass", 0x86a862, Finish::Flat},
    {"tree", 0x54864a, Finish::Flat},
    {"water", 0x4f88ac, Finish::Seamless},
    {"steel", 0xc0573e, Finish::Flat},
    {"vehicle", 0xf0ece4, Finish::Flat},
    {"crane", 0xf2b630, Finish::Flat},
    {"dark glass", 0x4d6a88, Finish::Curtain},
    {"green glass", 0x8fbcc0, Finish::Curtain},
    {"ochre", 0xf0c88e, Finish::Windows},
    {"tile", 0xbd6f4e, Finish::Flat},
    {"slate", 0x6b7480, Finish::Flat},
    {"stone", 0xd3cbb9, Finish::Flat},
    {"paint", 0xf2f1ec, Finish::Flat},
    {"young tree", 0x7aa04c, Finish::Flat},
    {"field", 0xa3b36e, Finish::Flat},
}};

inline const MaterialLook& lookOf(Material material) {
  return kMaterialLooks[static_cast<std::size_t>(material)];
}

}  // namespace scene
