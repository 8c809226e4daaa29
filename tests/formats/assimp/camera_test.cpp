#include <fmt/format.h>

#include <sstream>
#include <string>
#include <vector>

#include "formats/scene_file.hpp"
#include "support/scratch_files.hpp"

namespace formats {
namespace {

// A triangle and a camera, which share a name.
scene::Scene colladaWith(const std::string& lens) {
  const support::ScratchFolder folder;
  return readSceneFile(folder.write("c.dae", R"(<?xml version="1.0"?>
    <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset><unit meter="0.5"/></asset>
    <library_cameras><camera id="c"><optics><technique_common>)" +
                                                 lens +
                                                 R"(</technique_common></optics></camera></library_cameras>
    <library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 1 1</float_array>
    <technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
    <param name="Z" type="float"/></accessor></technique_common></source>
    <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
    <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
    <library_visual_scenes><visual_scene id="s"><node sid="n"><instance_geometry url="#g"/></node>
    <node sid="n"><translate>0 0 6</translate><instance_camera url="#c"/></node></visual_scene></library_visual_scenes>
    <scene><instance_visual_scene url="#s"/></scene></COLLADA>)"));
}

struct LensCase {
  std::string text;
  double fov_y;
  double aspect;
};

// The angle of a view half as large as one of 90 degrees.
constexpr double kHalfOf90 = 53.130102;

TEST(ModelCamera, ColladaGivesAnyTwoOfItsAnglesAndAspect) {
  const std::vector<LensCase> cases = {{"<yfov>40</yfov>", 40, 16.0 / 9},
                                       {"<xfov> 90 </xfov><aspect_ratio>2</aspect_ratio>", kHalfOf90, 2},
                                       {"<xfov>90</xfov><yfov>53.130102</yfov>", kHalfOf90, 2}};
  for (const LensCase& given : cases) {
    const cull::Camera lens =
        colladaWith("<perspective>" + given.text + "<znear>1</znear><zfar>8</zfar></perspective>")
            .cameras.at(0)
            .lens;
    EXPECT_NEAR(lens.fov_y, given.fov_y, 1e-5) << given.text;
    EXPECT_NEAR(lens.aspect, given.aspect, 1e-5) << given.text;
    EXPECT_EQ(lens.eye, glm::dvec3(0, 0, 3));
    EXPECT_EQ(lens.z_far, 4);
  }
  const cull::Camera plan =
      colladaWith("<orthographic><xmag>6</xmag><ymag>3</ymag><znear>1</znear><zfar>8</zfar></orthographic>")
          .cameras.at(0)
          .lens;
  EXPECT_EQ(plan.ortho_height, 3);
  EXPECT_EQ(plan.aspect, 2);
}

// `settings` is such as "FieldOfView=40 ApertureMode=2".
scene::Scene fbxWith(const std::string& settings) {
  std::string properties;
  std::istringstream words(settings);
  for (std::string name, value; std::getline(words >> std::ws, name, '=') >> value;)
    properties += fmt::format("P: \"{}\", \"double\", \"Number\", \"\",{}\n", name, value);
  const support::ScratchFolder folder;
  return readSceneFile(folder.write("c.fbx", R"(; FBX 7.4.0 project file
    FBXHeaderExtension: { FBXVersion: 7400
    }
    GlobalSettings: { Properties70: {
      P: "UpAxis", "int", "Integer", "",2
      P: "UnitScaleFactor", "double", "Number", "",2.54
    } }
    Objects: {
      Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 0,0,0,1,0,0,0,1,2
        }
        PolygonVertexIndex: *3 { a: 0,1,-3
      } }
      Model: 2, "Model::sail", "Mesh" { Version: 232
      }
      Model: 3, "Model::eye", "Camera" { Version: 232
      }
      NodeAttribute: 4, "NodeAttribute::", "Camera" { Properties70: {
        P: "AspectWidth", "double", "Number", "",800
        P: "AspectHeight", "double", "Number", "",400
        )" + properties + R"(} } }
    Connections: { C: "OO",2,0
      C: "OO",1,2
      C: "OO",3,0
      C: "OO",4,3
    })"));
}

TEST(ModelCamera, FbxGivesAnAngleOrAFocalLength) {
  const std::vector<LensCase> cases = {
      {"FieldOfView=90 ApertureMode=1", kHalfOf90, 2},
      {"FieldOfView=40 ApertureMode=2", 40, 2},
      {"FieldOfViewX=53.130102 FieldOfViewY=90 ApertureMode=0", 90, 0.5},
      {"FocalLength=25.4 FilmWidth=2 FilmHeight=2", kHalfOf90, 2},
      {"FocalLength=25.4 FilmWidth=2 FilmHeight=2 GateFit=1 ApertureMode=3 FieldOfView=7", 90, 2}};
  for (const LensCase& given : cases) {
    const scene::Scene scene = fbxWith(given.text);
    EXPECT_NEAR(scene.cameras.at(0).lens.fov_y, given.fov_y, 1e-5) << given.text;
    EXPECT_NEAR(scene.cameras.at(0).lens.aspect, given.aspect, 1e-5) << given.text;
    EXPECT_EQ(scene.space, (scene::Space{scene::UpAxis::Z, scene::Unit::Inch, true}));
    EXPECT_EQ(scene.boxes.bounds().max, glm::dvec3(1, 1, 2));
  }
  EXPECT_THAT(fbxWith("CameraProjectionType=1").warnings,
              testing::ElementsAre(testing::HasSubstr("orthographic")));
  // A binary file, from the assimp-testmodels package.
  EXPECT_NEAR(readSceneFile("/usr/share/assimp/models/FBX/spider.fbx").cameras.at(0).lens.fov_y, 28.84, 0.01);
}

}  // namespace
}  // namespace formats
