#include <rasterizer/io/assimp/imported.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using Assimp = Models;

#if HAS_ASSIMP

/// A triangle that reaches 1 along x, 2 along y and 8 along z.
std::string fbx(int up, int up_sign, int front, int front_sign) {
  std::string axes;
  for (const auto& [name, value] : {std::pair("UpAxis", up),
                                    {"UpAxisSign", up_sign},
                                    {"FrontAxis", front},
                                    {"FrontAxisSign", front_sign}})
    axes +=
        std::string("P: \"") + name + R"(", "int", "Integer", "",)" + std::to_string(value) + "\n";
  return "; FBX 7.3.0 project file\nFBXHeaderExtension:  {\nFBXVersion: 7300\n}\nGlobalSettings:  "
         "{\nProperties70:  {\n" +
         axes + R"(P: "UnitScaleFactor", "double", "Number", "",100
}
}
Objects:  {
Geometry: 10, "Geometry::g", "Mesh" {
Vertices: *9 {
a: 1,0,0,0,2,0,0,0,8
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 20, "Model::m", "Mesh" {
Version: 232
}
}
Connections:  {
C: "OO",20,0
C: "OO",10,20
}
)";
}

/// The same triangle, with a texture.
const std::string kCollada =
    R"(<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><up_axis>Y_UP</up_axis></asset><library_images><image id="i"><init_from>my%20ink.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><newparam sid="f"><surface type="2D"><init_from>i</init_from></surface></newparam>
<newparam sid="s"><sampler2D><source>f</source></sampler2D></newparam><technique sid="c"><lambert><diffuse><texture texture="s" texcoord="UV"/></diffuse>
<transparency><float>0</float></transparency></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="pa" count="9">1 0 0 0 2 0 0 0 8</float_array><technique_common>
<accessor source="#pa" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
</technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node id="n"><instance_geometry url="#g"><bind_material><technique_common>
<instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene></COLLADA>)";

TEST_F(Assimp, FbxStandsOnTheAxisThatItStates) {
  EXPECT_EQ(bounds_of(load("a.fbx", fbx(1, 1, 2, 1)).objects).high, vec3(1, 2, 8));
  EXPECT_EQ(bounds_of(load("a.fbx", fbx(0, -1, 2, 1)).objects).low.y, -1);
  EXPECT_EQ(bounds_of(load("a.fbx", fbx(2, 1, 1, -1)).objects).high, vec3(1, 8, 0));
  // A scene that says so too does not turn it twice, and one that says otherwise has its way.
  for (const auto& [up, height] : {std::pair("z", 8), {"y", 2}}) {
    const std::string scene =
        replaced(R"({"objects": [{"mesh": {"file": "a.fbx", "up": "?"}}]})", "?", up);
    EXPECT_EQ(bounds_of(parse_scene(scene, folder / "s.json").objects).high.y, height);
  }
}

TEST_F(Assimp, ColladaStandsUpAndBringsItsTexture) {
  write_image("my ink.png", {255, 0, 0, 255});
  const Model model = load("a.dae", replaced(kCollada, "Y_UP", "Z_UP"));
  EXPECT_TRUE(near(bounds_of(model.objects).high, vec3(1, 8, 0)));
  EXPECT_EQ(model.objects.at(0).material.diffuse_map.texture.texel(0, 0, 0), vec4(1, 0, 0, 1));
  EXPECT_EQ(model.objects[0].material.opacity, 1);
  EXPECT_EQ(warnings, "");
  EXPECT_THAT(refusal("a.dae", kCollada.substr(0, 900)), HasSubstr("cut short"));
}

#ifndef _WIN32
TEST_F(Assimp, CannotEndTheProgram) {
  // Assimp follows a node that instances itself until its stack runs out.
  const std::string endless = replaced(kCollada, "</instance_geometry>",
                                       R"(</instance_geometry><instance_node url="#n"/>)");
  EXPECT_THAT(refusal("a.dae", endless), HasSubstr("a.dae: "));
}
#endif

#else

TEST_F(Assimp, FormatsAreRefusedWithoutIt) {
  EXPECT_THAT(refusal("a.fbx", "; FBX 7.3.0"), HasSubstr("without Assimp"));
}

#endif

TEST_F(Assimp, AnAnswerThatEndsEarlyIsNeverTakenForAModel) {
  detail::ImportedModel model;
  model.meshes.emplace_back().vertices.positions = {{1, 2, 3}};
  const std::string whole = serialize(model);
  EXPECT_EQ(detail::deserialize(whole).meshes.at(0).vertices.positions.at(0), vec3(1, 2, 3));
  for (std::size_t size = 0; size < whole.size(); ++size)
    EXPECT_THAT(error_of([&] { detail::deserialize(whole.substr(0, size)); }),
                HasSubstr("ends early"));
}

}  // namespace
}  // namespace test
