#include <random>
#include <string>

#include "formats/table/scene_csv.hpp"
#include "support/mutation.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

scene::Scene boundsIn(const std::string& text) {
  TextStream stream = TextStream::ofMemory(text, "b.txt");
  return readSceneCsv(stream);
}

// Each is a box named Crate, from (1, 0, 6) to (3, 2, 10).
std::vector<std::string> formsOfOneCrate() {
  return {
      "name,center.x,center.y,center.z,extents.x,extents.y,extents.z\nCrate,2,1,8,1,1,2",
      "name;m_Center.x;m_Center.y;m_Center.z;m_Extent.x;m_Extent.y;m_Extent.z\nCrate;2;1;8;1,0;1;2",
      ("Name,Origin.X,Origin.Y,Origin.Z,BoxExtent.X,BoxExtent.Y,BoxExtent.Z,SphereRadius\n"
       "Crate,2,1,8,1,1,2,2.5"),
      "name,position.x,position.y,position.z,size.x,size.y,size.z\nCrate,1,0,6,2,2,4",
      ("name,bounds.min.x,bounds.min.y,bounds.min.z,bounds.max.x,bounds.max.y,bounds.max.z,x,y,z\n"
       "Crate,1,0,6,3,2,10,2,0,8"),
      ("name,minx,miny,minz,maxx,maxy,maxz,pos_x,pos_y,pos_z,qx,qy,qz,qw,scale_x,scale_y,scale_z\n"
       "Crate,-1,-1,0,1,1,1,1,1,8,0.5,0.5,0.5,0.5,1,2,2"),
      "Crate Center: (2.00, 1.00, 8.00), Extents: (1.00, 1.00, 2.00)\nUnityEngine.Debug:Log (object)\n",
      "Crate: Center: (2,00, 1,00, 8,00), Extents: (1,00, 1,00, 2,00)",
      ("[2026.03.04-10.11.12:345][ 87]LogTemp: Warning: Crate Origin=X=2.000 Y=1.000 Z=8.000, "
       "BoxExtent=(X=1.000 Y=1.000 Z=2.000), SphereRadius=(2.449)"),
      "LogTemp: Crate: IsValid=true, Min=(X=1.000 Y=0.000 Z=6.000), Max=(X=3.000 Y=2.000 Z=10.000)",
      "\x1B[32mCrate\x1B[0m Center:\u00A0(2, 1, 8), Extents: (1, 1, 2)",
      "Godot Engine v4.2\nCrate [P: (1, 0, 6), S: (2, 2, 4)]\n",
  };
}

TEST(EngineBounds, EveryEnginesWordsGiveTheSameBox) {
  for (const std::string& text : formsOfOneCrate()) {
    SCOPED_TRACE(text);
    const scene::Scene scene = boundsIn(text);
    ASSERT_EQ(scene.boxes.size(), 1U);
    EXPECT_EQ(scene.names[0], "Crate");
    EXPECT_EQ(scene.boxes.bounds().min, glm::dvec3(1, 0, 6));
    EXPECT_EQ(scene.boxes.bounds().max, glm::dvec3(3, 2, 10));
    const bool unreal = text.find("Origin") != std::string::npos;
    EXPECT_EQ(scene.space.unit, unreal ? scene::Unit::Centimetre : scene::Unit::Metre);
    EXPECT_EQ(scene.space.up, unreal ? scene::UpAxis::Z : scene::UpAxis::Y);
  }
}

TEST(EngineBounds, ATableMayHoldSpheresVerdictsAndAUnit) {
  const scene::Scene scene =
      boundsIn("x (mm),y (mm),z (mm),radius (mm),kept,Solid\n2,1,8,1.5,TRUE,0\n0,0,0,1,no,wood\n");
  EXPECT_EQ(cull::inspect::boundsOf(scene.boxes[0]).min, glm::dvec3(0.5, -0.5, 6.5));
  EXPECT_EQ(scene.spheres[0].value_or(scene::Sphere()).radius, 1.5);
  EXPECT_THAT((std::array{scene.kept[0], scene.kept[1], scene.solid[0], scene.solid[1]}),
              ElementsAre(true, false, false, std::nullopt));
  EXPECT_EQ(scene.space.unit, scene::Unit::Millimetre);
  EXPECT_THAT(scene.warnings, ElementsAre(HasSubstr("\"Solid\"")));
}

TEST(EngineBounds, WhatCouldShiftABoxIsSaidOrRefused) {
  EXPECT_THAT(boundsIn(formsOfOneCrate()[3]).warnings, ElementsAre(HasSubstr("min corner")));
  EXPECT_THAT(boundsIn(formsOfOneCrate()[5]).warnings, ElementsAre(HasSubstr("own space")));
  const std::string crate = "A Center: (2, 1, 8), Extents: (1, 1, 2)\n";
  const std::vector<support::BadInput> inputs = {
      {"origin_x,origin_y,origin_z,size_x,size_y,size_z\n0,0,0,1,1,1", "middle or its min corner"},
      {"position_x,position_y,position_z,size_x,size_y\n0,0,0,1,1", "lacks size_z\\."},
      {crate + "B Center: (2, 1, 8), Exte", "line 2 .box 1.*not a whole box"},
      {crate + "Extents: (1, 1, 2)", "line 2 .box 1.*not a whole box"},
      {crate + "B Center: (NaN, 1, 8), Extents: (1, 1, 2)\n" + crate, "line 2 .box 1.*finite"},
      {crate + "B Center: (2, 1, 8), Extents: (1, -1, 2)", "line 2.*negative"},
  };
  for (const support::BadInput& input : inputs)
    EXPECT_THAT(support::refusalOf([&] { boundsIn(input.text); }), ContainsRegex(input.message));
}

TEST(EngineBounds, DamagedTextIsRefusedOrGivesSoundBoxes) {
  std::mt19937 random(5);
  const std::vector<std::string> seeds = formsOfOneCrate();
  int accepted = 0;
  for (std::size_t trial = 0; trial < 2000; ++trial) {
    const std::string text = support::mutated(seeds[trial % seeds.size()], random);
    scene::Scene scene;
    if (support::refusalOf([&] { scene = boundsIn(text); }) != "accepted") continue;
    ++accepted;
    for (std::size_t id = 0; id < scene.boxes.size(); ++id)
      ASSERT_TRUE(std::isfinite(scene.boxes[id].center.x)) << text;
  }
  EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace formats
