// What FBX, Collada and 3DS files hold besides their meshes.
#include <rasterizer/io/scene_file.hpp>
#include <tests/support/archives.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

#if HAS_ASSIMP

using AssimpScenes = Models;

std::string collada_source(const std::string& id, const std::string& values, int count,
                           const std::string& params) {
  const bool is_names = params.find("name'/>") != std::string::npos;
  const std::string array = is_names ? "Name_array" : "float_array";
  const auto numbers = std::ranges::count(values, ' ') + 1;
  return "<source id='" + id + "'><" + array + " id='" + id + "s' count='" +
         std::to_string(numbers) + "'>" + values + "</" + array +
         "><technique_common><accessor source='#" + id + "s' count='" + std::to_string(count) +
         "' stride='" + std::to_string(numbers / count) + "'>" + params +
         "</accessor></technique_common></source>";
}

std::string collada_file(const std::string& libraries, const std::string& nodes) {
  const std::string xyz =
      "<param name='X' type='float'/><param name='Y' type='float'/><param name='Z' type='float'/>";
  return "<?xml version='1.0'?><COLLADA version='1.4.1'><library_geometries><geometry "
         "id='triangle'><mesh>" +
         collada_source("p", "0 0 0 1 0 0 0 1 0", 3, xyz) +
         "<vertices id='v'><input semantic='POSITION' source='#p'/></vertices><triangles count='1'>"
         "<input semantic='VERTEX' source='#v' offset='0'/><p>0 1 "
         "2</p></triangles></mesh></geometry>"
         "<geometry id='ball'><extra><technique "
         "profile='CGL'><sphere><radius>3</radius></sphere></technique></extra></geometry></"
         "library_geometries>" +
         libraries + "<library_visual_scenes><visual_scene id='s'>" + nodes +
         "</visual_scene></library_visual_scenes><scene><instance_visual_scene "
         "url='#s'/></scene></COLLADA>";
}

/// The node `joint` goes from x = 0 to x = 4, between the seconds 1 and 3.
const std::string kColladaSlide =
    "<library_animations><animation id='slide'>" +
    collada_source("t", "1 3", 2, "<param name='TIME' type='float'/>") +
    collada_source("x", "0 4", 2, "<param name='X' type='float'/>") +
    "<sampler id='sampler'><input semantic='INPUT' source='#t'/><input semantic='OUTPUT' "
    "source='#x'/></sampler>"
    "<channel source='#sampler' target='joint/place.X'/></animation></library_animations>";

TEST_F(AssimpScenes, ColladaMovesNodes) {
  const std::string file = collada_file(kColladaSlide,
                                        "<node id='joint'><translate sid='place'>0 0 "
                                        "0</translate><instance_geometry url='#triangle'/></node>");
  for (const Model& model :
       {load("a.dae", file), load("a.zip", archive({{"models/a.dae", file}}))}) {
    ASSERT_EQ(model.animations.size(), 1);
    EXPECT_NEAR(model.animations[0].duration, 2, 1e-5f);
    EXPECT_TRUE(near(bounds_of(posed(model, 0, 0.5f)).high, {2, 1, 0}));
  }
}

TEST_F(AssimpScenes, ColladaBendsSkins) {
  const std::string unit = "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1";
  const std::string skin =
      "<library_controllers><controller id='skin'><skin source='#triangle'>" +
      collada_source("j", "root joint", 2, "<param name='JOINT' type='name'/>") +
      collada_source("m", unit + " " + unit, 2, "<param name='TRANSFORM' type='float4x4'/>") +
      collada_source("w", "1 0.5", 2, "<param name='WEIGHT' type='float'/>") +
      "<joints><input semantic='JOINT' source='#j'/><input semantic='INV_BIND_MATRIX' "
      "source='#m'/></joints><vertex_weights count='3'>"
      "<input semantic='JOINT' source='#j' offset='0'/><input semantic='WEIGHT' source='#w' "
      "offset='1'/>"
      "<vcount>1 2 1</vcount><v>0 0 0 1 1 1 0 "
      "0</v></vertex_weights></skin></controller></library_controllers>";
  const Model model = load(
      "a.dae", collada_file(skin + kColladaSlide,
                            "<node id='root' sid='root'><node id='joint' sid='joint'><translate "
                            "sid='place'>0 0 0</translate></node></node>"
                            "<node id='body'><instance_controller "
                            "url='#skin'><skeleton>#root</skeleton></instance_controller></node>"));
  const Bounds bent = bounds_of(posed(model, 0, 2));
  EXPECT_TRUE(near(bent.low, vec3(0)));
  EXPECT_TRUE(near(bent.high, {3, 1, 0}));
}

TEST_F(AssimpScenes, ColladaHasSpheresCamerasAndLights) {
  const Scene scene = load_scene(folder.write(
      "a.dae",
      collada_file(
          "<library_cameras><camera "
          "id='c'><optics><technique_common><perspective><xfov>90</xfov><aspect_ratio>2</"
          "aspect_ratio></perspective></technique_common></optics></camera></library_cameras>"
          "<library_lights><light id='l'><technique_common><directional><color>0 5 "
          "0</color></directional></technique_common></light></library_lights>",
          "<node id='a'><instance_geometry url='#ball'/></node><node id='b'><translate>0 0 "
          "12</translate><instance_camera url='#c'/><instance_light url='#l'/></node>")));
  EXPECT_NEAR(std::tan(glm::radians(scene.camera.fov / 2)), 0.5f, 1e-4f);
  EXPECT_EQ(scene.aspect(), 2);
  EXPECT_TRUE(near(scene.camera.eye - scene.camera.target, {0, 0, 4},
                   0.01f));  // The ball's radius is now 1.
  ASSERT_EQ(scene.lights.size(), 1);
  EXPECT_TRUE(near(normalize(scene.lights[0].color), {0, 1, 0}));
}

TEST_F(AssimpScenes, FbxMovesNodes) {
  const Model model = load("a.fbx", R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
FBXVersion: 7400
}
Objects: {
Geometry: 1, "Geometry::g", "Mesh" {
Vertices: *9 {
a: 0,0,0,1,0,0,0,1,0
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 2, "Model::m", "Mesh" {
Version: 232
Properties70: {
P: "Lcl Translation", "Lcl Translation", "", "A+",0,0,0
}
}
AnimationStack: 3, "AnimStack::rise", "" {
}
AnimationLayer: 4, "AnimLayer::l", "" {
}
AnimationCurveNode: 5, "AnimCurveNode::T", "" {
}
AnimationCurve: 6, "AnimCurve::", "" {
KeyTime: *2 {
a: 0,92372316000
}
KeyValueFloat: *2 {
a: 0,8
}
}
}
Connections: {
C: "OO",2,0
C: "OO",1,2
C: "OO",4,3
C: "OO",5,4
C: "OP",5,2, "Lcl Translation"
C: "OP",6,5, "d|Y"
}
)");
  ASSERT_EQ(model.animations.size(), 1);
  EXPECT_EQ(model.animations[0].name, "rise");
  EXPECT_TRUE(near(bounds_of(posed(model, 0, 0.5f)).high, {1, 3, 0}));
}

std::string chunk_3ds(std::uint16_t kind, const std::string& contents) {
  return bytes_of({kind}) + bytes_of({static_cast<std::uint32_t>(contents.size() + 6)}) + contents;
}

TEST_F(AssimpScenes, FacesOfA3dsAreSmoothOnlyIfTheyShareAGroup) {
  // Two faces at a right angle, and the cosine between their normals at a vertex that they share.
  const auto cosine = [&](std::uint32_t first, std::uint32_t second) {
    const std::string vertices =
        bytes_of<std::uint16_t>({4}) + bytes_of<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1});
    const std::string faces = bytes_of<std::uint16_t>({2, 0, 1, 2, 0, 0, 2, 3, 0}) +
                              chunk_3ds(0x4150, bytes_of({first, second}));
    const std::string object =
        std::string("a\0", 2) +
        chunk_3ds(0x4100, chunk_3ds(0x4110, vertices) + chunk_3ds(0x4120, faces));
    const MeshData mesh =
        load("a.3ds", chunk_3ds(0x4d4d, chunk_3ds(0x3d3d, chunk_3ds(0x4000, object))))
            .objects.at(0)
            .mesh.data();
    return dot(mesh.normals[mesh.triangles[0][0]], mesh.normals[mesh.triangles[1][0]]);
  };
  EXPECT_NEAR(cosine(3, 6), 1, 1e-5f);
  EXPECT_NEAR(cosine(1, 2), 0, 1e-5f);
  EXPECT_NEAR(cosine(0, 0), 0, 1e-5f);
  EXPECT_NEAR(cosine(0, 1), 0, 1e-5f);
}

#endif

}  // namespace
}  // namespace test
