#include <rasterizer/io/image_file.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using Formats = Models;

const std::string kPly =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float "
    "z\nproperty uchar quality\n"
    "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
const std::string kPlyVertices = "0 0 0 7\n2 0 0 7\n2 1 0 7\n0 1 0 7\n";

template <class T>
std::string bytes_of(std::initializer_list<T> values, bool big_endian = false) {
  std::string all;
  for (const T value : values) {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof value);
    if (big_endian) std::ranges::reverse(bytes);
    all += bytes;
  }
  return all;
}

TEST_F(Formats, PlyComesInThreeEncodingsWithAnyLineEnd) {
  for (const char* line_end : {"\n", "\r\n", "\r"}) {
    EXPECT_EQ(
        area_facing_z(load("a.ply", replaced(kPly + kPlyVertices + "4 0 1 2 3\n", "\n", line_end))),
        2);
    for (const bool big : {false, true}) {
      std::string file =
          replaced(replaced(kPly, "ascii", big ? "binary_big_endian" : "binary_little_endian"),
                   "\n", line_end);
      const auto starts_with_a_line_feed = std::bit_cast<float>(0x0a00000a);
      for (const vec2 p : {vec2(starts_with_a_line_feed, 0), {2, 0}, {2, 1}, {0, 1}})
        file += bytes_of({p.x, p.y, 0.0f}, big) + '\7';
      file += '\4' + bytes_of({0, 1, 2, 3}, big);
      EXPECT_EQ(area_facing_z(load("a.ply", file)), 2);
      EXPECT_THAT(refusal("a.ply", file.substr(0, file.size() - 2)), HasSubstr("cut short"));
    }
  }
  EXPECT_EQ(warnings, "");
}

TEST_F(Formats, PlyHasStripsAndUvsOnItsFaces) {
  EXPECT_EQ(area_facing_z(load("a.ply", replaced(kPly, "face", "tristrips") + kPlyVertices +
                                            "8 0 1 3 2 -1 0 1 2\n")),
            3);
  write_image("skin.png", {1, 2, 3, 255});
  const Object object =
      load(
          "a.ply",
          replaced(kPly, "end_header",
                   "property list uchar float texcoord\ncomment TextureFile skin.png\nend_header") +
              kPlyVertices + "3 0 1 2 6 0 0 1 0 0.5 0.25\n")
          .objects.at(0);
  EXPECT_TRUE(object.material.diffuse_map);
  EXPECT_EQ(object.mesh.vertex(object.mesh.data().triangles[0][2]).uv, vec2(0.5f, 0.25f));
}

TEST_F(Formats, PlyIsRefusedWhereItsHeaderLies) {
  EXPECT_THAT(refusal("a.ply", replaced(kPly, "vertex 4", "vertex 2000000000") + kPlyVertices),
              HasSubstr("too short"));
  EXPECT_THAT(refusal("a.ply", kPly + kPlyVertices + "3 0 1 4\n"),
              HasSubstr("a.ply:15: there is no vertex 4"));
  EXPECT_THAT(refusal("a.ply", kPly + replaced(kPlyVertices, "7", "7 7") + "3 0 1 2\n"),
              HasSubstr("a.ply:11"));
}

#if !HAS_ASSIMP
TEST_F(Formats, ThoseOfAssimpAreRefusedWithoutIt) {
  EXPECT_THAT(refusal("a.fbx", "; FBX 7.3.0"), HasSubstr("without Assimp"));
}
#endif

TEST_F(Formats, NamesMayBeInAnyScript) {
  write_image("текстура/木.png", {255, 0, 0, 255});
  folder.write("υλικό.mtl", "newmtl a\nmap_Kd текстура\\木.png\nmap_Ks caf\xe9.png\n");
  EXPECT_EQ(
      load("立方.obj", "mtllib υλικό.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n").images,
      1U);
  EXPECT_THAT(warnings, HasSubstr("υλικό.mtl:3: cannot find the image \"café.png\""));
  EXPECT_THAT(refusal("立方.obj", "v x"), HasSubstr("立方.obj:1"));
}

TEST_F(Formats, StlIsReadAsTextAndAsBytes) {
  const std::string text =
      "solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2 "
      "0\nendloop\nendfacet\nendsolid a\n";
  const std::string binary = "solid" + std::string(75, ' ') + bytes_of({1}) +
                             bytes_of<float>({0, 0, 1, 0, 0, 0, 1.5f, 0, 0, 0, 2, 0}) +
                             std::string(2, '\0');
  for (const std::string& file :
       {text, "\xef\xbb\xbf\r\n" + replaced(replaced(text, "1.5", "1,5"), "vertex", "VERTEX"),
        binary, binary + "\n"})
    EXPECT_EQ(area_facing_z(load("a.STL", file)), 1.5f);
  EXPECT_THAT(refusal("a.stl", binary.substr(0, 100)), HasSubstr("too short"));
  EXPECT_THAT(refusal("a.stl", replaced(text, "1.5", "1.5x")), HasSubstr("a.stl:5"));
}

TEST_F(Formats, GltfBringsNodesMirroringMaterialsAndItsUvOrigin) {
  folder.write("Data.bin", bytes_of<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0.25f}));
  write_image("skin.png", {255, 255, 255, 255});
  const Model model =
      load("a.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0,
    "nodes": [{"children": [1, 2], "translation": [0, -0.5, 0]}, {"mesh": 0}, {"mesh": 0, "scale": [-1, 1, 1]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
    "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.3, "pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1], "baseColorTexture": {"index": 0}}}],
    "textures": [{"source": 0, "sampler": 0}], "images": [{"uri": "skin.png"}], "samplers": [{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}, {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
    "bufferViews": [{"buffer": 0, "byteLength": 60}], "buffers": [{"uri": "data.bin", "byteLength": 60}]})");
  ASSERT_EQ(model.objects.size(), 2U);
  const Material& material = model.objects[0].material;
  EXPECT_EQ(std::tuple(material.alpha, material.alpha_cutoff, material.two_sided),
            std::tuple(AlphaMode::mask, 0.3f, false));
  EXPECT_EQ(std::tuple(material.diffuse_map.wrap_u, material.diffuse_map.wrap_v,
                       material.diffuse_map.filter),
            std::tuple(Wrap::clamp, Wrap::mirror, Filter::nearest));
  EXPECT_EQ(model.objects[0].mesh.vertex(2).uv, vec2(0, 0.75f));
  const Image image = render({.size = {8, 8},
                              .camera = {.height = 2},
                              .lights = {{.type = LightType::directional, .direction = {0, 0, -1}}},
                              .objects = model.objects});
  for (const int x : {2, 5}) EXPECT_EQ(image.rgba8(x, 5), Rgba8(0, 255, 0, 255));
}

TEST_F(Formats, ImagesComeBackAsTheyWereSavedOrAreRefused) {
  const Image image = patterns::bricks({.size = 17});
  for (const char* name : {"a.png", "a.bmp", "a.tga"}) {
    save_image(folder / name, image);
    EXPECT_TRUE(load_image(folder / name) == image) << name;
    const std::string bytes = folder.read(name);
    EXPECT_THAT(
        error_of([&] { load_image(folder.write(name, bytes.substr(0, bytes.size() / 2))); }),
        HasSubstr(name));
  }
  EXPECT_EQ(
      load_image(folder.write("a.hdr",
                              "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x83"))
          .get(0, 0),
      vec4(4, 2, 1, 1));
  EXPECT_THAT(error_of([&] {
                load_image(folder.write(
                    "a.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 16000 +X 16000\n"));
              }),
              HasSubstr("too short"));
}

}  // namespace
}  // namespace test
