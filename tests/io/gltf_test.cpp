#include <draco/compression/encode.h>
#include <meshoptimizer.h>

#include <tests/support/gltf.hpp>

namespace test {
namespace {

TEST_F(Gltf, BringsNodesMirroringMaterialsAndItsUvOrigin) {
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
  const Material& own = model.objects[0].material;
  EXPECT_EQ(std::tuple(own.alpha, own.alpha_cutoff, own.two_sided),
            std::tuple(AlphaMode::mask, 0.3f, false));
  EXPECT_EQ(std::tuple(own.diffuse_map.wrap_u, own.diffuse_map.wrap_v, own.diffuse_map.filter),
            std::tuple(Wrap::clamp, Wrap::mirror, Filter::nearest));
  EXPECT_EQ(model.objects[0].mesh.vertex(2).uv, vec2(0, 0.75f));
  const Image image = render({.size = {8, 8},
                              .camera = {.height = 2},
                              .lights = {{.type = LightType::directional, .direction = {0, 0, -1}}},
                              .objects = model.objects});
  for (const int x : {2, 5}) EXPECT_EQ(image.rgba8(x, 5), Rgba8(0, 255, 0, 255));
}

TEST_F(Gltf, ReadsIntegersStridesAndSparseAccessors) {
  attribute("POSITION") =
      data<std::int16_t>(3, {0, 0, 0, 9, 600, 0, 0, 9, 600, 500, 0, 9, 0, 500, 0, 9});
  file["accessors"].back()["count"] = 4.0;
  file["bufferViews"].back()["byteStride"] = 8;
  file["accessors"].back()["sparse"] = {
      {"count", 1},
      {"indices", {{"bufferView", view("\2")}, {"componentType", 5121}}},
      {"values", {{"bufferView", view(bytes_of<std::int16_t>({700, 800, 0}))}}}};
  attribute("NORMAL") = data<std::int8_t>(3, {-128, 0, 0, 0, 0, 127, 0, 0, 127, 0, 0, 127}, true);
  attribute("COLOR_0") = data<std::uint16_t>(3, {65535, 13107, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, true);
  EXPECT_EQ(high(), vec3(700, 800, 0));
  EXPECT_EQ(read().objects[0].mesh.vertex(0).normal, vec3(-1, 0, 0));
  EXPECT_EQ(triangle_color(read(), 0), vec4(1, 0.2f, 0, 1));
}

TEST_F(Gltf, AssemblesEveryModeWithItsMaterial) {
  material()["pbrMetallicRoughness"]["baseColorFactor"] = {1, 0, 0, 1};
  primitive().erase("indices");
  for (const auto& [mode, count] : {std::pair(0, 4U), {1, 2}, {2, 4}, {3, 3}, {6, 2}}) {
    primitive()["mode"] = mode;
    EXPECT_EQ(read().objects.at(0).mesh.primitive_count(), count);
    EXPECT_EQ(read().objects[0].material.diffuse, vec3(1, 0, 0));
  }
  EXPECT_EQ(area_facing_z(read()), 4);
  primitive()["mode"] = 5;
  primitive()["indices"] = data<std::uint16_t>(1, {0, 1, 3, 2});
  EXPECT_EQ(area_facing_z(read()), 4);
}

TEST_F(Gltf, IsFlatWithoutNormals) {
  primitive()["attributes"] = {
      {"POSITION", data<float>(3, {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0.2f})}};
  const Mesh mesh = read().objects[0].mesh;
  for (const std::uint32_t v : mesh.data().triangles[0])
    EXPECT_TRUE(near(mesh.vertex(v).normal, vec3(0, 0, 1)));
}

TEST_F(Gltf, AppliesMorphWeightsAndThenTheSkin) {
  primitive()["targets"][0]["POSITION"] = data<float>(3, {0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 4, 0});
  file["meshes"][0]["weights"] = {0.5};
  EXPECT_EQ(high(), vec3(1, 3, 0));
  file["nodes"] =
      R"([{"mesh": 0, "weights": [1], "skin": 0, "scale": [0.01, 0.01, 0.01]}, {"children": [2], "translation": [8, 0, 0]}, {"scale": [1, 3, 1]}])"_j;
  const std::size_t unit = data<float>(16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0,  0, 0, 1,
                                            1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -8, 0, 0, 1});
  file["skins"][0] = {{"joints", {1, 2}}, {"inverseBindMatrices", unit}};
  attribute("JOINTS_0") = data<std::uint8_t>(4, {0, 1, 9, 9, 0, 1, 9, 9, 0, 1, 9, 9, 0, 1, 9, 9});
  attribute("WEIGHTS_0") =
      data<std::uint8_t>(4, {9, 9, 0, 0, 9, 9, 0, 0, 9, 9, 0, 0, 9, 9, 0, 0}, true);
  // The morphed (1, 5) goes half to (9, 5) and half to (1, 15).
  EXPECT_TRUE(near(high(), vec3(5, 10, 0)));
  file["skins"][0]["joints"].erase(1);
  EXPECT_THAT(why(), HasSubstr("a joint that its skin does not have"));
}

TEST_F(Gltf, DrawsInstances) {
  file["nodes"][0]["scale"] = {2, 2, 2};
  file["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = {
      {"TRANSLATION", data<float>(3, {0, 0, 0, 5, 0, 0})},
      {"SCALE", data<float>(3, {1, 1, 1, 1, 3, 1})}};
  EXPECT_EQ(high(), vec3(12, 6, 0));
  EXPECT_EQ(area_facing_z(read()), 4 * (4 + 12));
}

TEST_F(Gltf, DecodesDraco) {
  draco::Mesh mesh;
  mesh.set_num_points(3);
  draco::GeometryAttribute layout;
  layout.Init(draco::GeometryAttribute::POSITION, nullptr, 3, draco::DT_FLOAT32, false, 12, 0);
  draco::PointAttribute& positions = *mesh.attribute(mesh.AddAttribute(layout, true, 3));
  for (std::uint32_t v = 0; const vec3 p : {vec3(0), vec3(3, 0, 0), vec3(0, 2, 0)})
    positions.SetAttributeValue(draco::AttributeValueIndex(v++), &p);
  mesh.AddFace({draco::PointIndex(0), draco::PointIndex(1), draco::PointIndex(2)});
  draco::EncoderBuffer encoded;
  ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(mesh, &encoded).ok());
  file["accessors"] =
      R"([{"componentType": 5126, "count": 3, "type": "VEC3"}, {"componentType": 5125, "count": 3, "type": "SCALAR"}])"_j;
  primitive() = R"({"attributes": {"POSITION": 0}, "indices": 1})"_j;
  primitive()["extensions"]["KHR_draco_mesh_compression"] = {
      {"bufferView", view({encoded.data(), encoded.size()})}, {"attributes", {{"POSITION", 0}}}};
  EXPECT_EQ(area_facing_z(read()), 3);
  file["bufferViews"].back()["byteLength"] = 20;
  EXPECT_THAT(why(), HasSubstr("Draco mesh is damaged"));
}

TEST_F(Gltf, DecodesMeshopt) {
  std::string packed(meshopt_encodeVertexBufferBound(4, 12), '\0');
  packed.resize(meshopt_encodeVertexBuffer(reinterpret_cast<unsigned char*>(packed.data()),
                                           packed.size(), buffer.data(), 4, 12));
  buffer.replace(0, 48, 48, '\0');
  Json stream = Json(file["bufferViews"][view(packed)]);
  stream.update({{"count", 4}, {"byteStride", 12}, {"mode", "ATTRIBUTES"}});
  file["bufferViews"][0] = {
      {"buffer", 1}, {"byteLength", 48}, {"extensions", {{"EXT_meshopt_compression", stream}}}};
  file["buffers"][1] = {{"byteLength", 48}};
  EXPECT_EQ(area_facing_z(read()), 4);
}

TEST_F(Gltf, PlacesEachMapByItsOwnUvsAndTransform) {
  const Json quarters = texture("P3 2 2 1  1 0 0  0 1 0  0 0 1  1 1 0\n");
  file["textures"][0]["sampler"] = add("samplers", {{"magFilter", 9728}});
  attribute("TEXCOORD_0") = data<float>(2, {0.1f, 0.3f, 0.1f, 0.3f, 0.1f, 0.3f, 0.1f, 0.3f});
  attribute("TEXCOORD_1") = data<float>(2, {0.7f, 0.2f, 0.7f, 0.2f, 0.7f, 0.2f, 0.7f, 0.2f});
  material() = {{"pbrMetallicRoughness", {{"baseColorTexture", quarters}}},
                {"emissiveTexture", quarters},
                {"emissiveFactor", {1, 1, 1}}};
  material()["emissiveTexture"]["texCoord"] = 1;
  for (const Pipeline pipeline : kPipelines)
    EXPECT_EQ(head_on(read(), Shading::unlit, pipeline), vec3(1, 1, 0));

  // Scaled to (0.2, 0.6), turned to (0.6, -0.2), and moved to (0.1, 0.7).
  material()["emissiveFactor"] = {0, 0, 0};
  material()["pbrMetallicRoughness"]["baseColorTexture"]["extensions"]["KHR_texture_transform"] = {
      {"scale", {2, 2}}, {"rotation", kPi / 2}, {"offset", {-0.5, 0.9}}};
  for (const Pipeline pipeline : kPipelines)
    EXPECT_EQ(head_on(read(), Shading::unlit, pipeline), vec3(0, 0, 1));
}

TEST_F(Gltf, TiltsNormalsByScaleTangentsAndTransform) {
  material()["normalTexture"] = texture("P3 1 1 10 5 8 9\n");
  EXPECT_TRUE(near(normal(), vec3(0, 0.6f, 0.8f), 0.01f));
  material()["normalTexture"]["scale"] = 0.5;
  EXPECT_TRUE(near(normal(), normalize(vec3(0, 0.3f, 0.8f)), 0.01f));
  material()["normalTexture"].update(
      R"({"scale": 1, "extensions": {"KHR_texture_transform": {"scale": [1, -1]}}})"_j);
  EXPECT_TRUE(near(normal(), vec3(0, -0.6f, 0.8f), 0.01f));
  attribute("TANGENT") = data<float>(4, {0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1});
  EXPECT_TRUE(near(normal(), vec3(-0.6f, 0, 0.8f), 0.01f));
}

TEST_F(Gltf, HasUnlitEmissiveAndOccludedMaterials) {
  attribute("NORMAL") =
      data<float>(3, {1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0});  // The light gives nothing.
  material() =
      R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0.2, 0, 1]}, "extensions": {"KHR_materials_unlit": {}}})"_j;
  EXPECT_TRUE(near(head_on(read()), vec3(1, 0.2f, 0)));
  material() =
      R"({"emissiveFactor": [0.1, 0, 0], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}}})"_j;
  EXPECT_TRUE(near(head_on(read()), vec3(0.4f, 0, 0)));
  material() = {{"occlusionTexture", texture("P2 1 1 5 1\n")}};
  material()["occlusionTexture"]["strength"] = 0.5;
  EXPECT_TRUE(near(head_on(read(), Shading::unlit), vec3(0.6f), 0.004f));

  EXPECT_EQ(warnings, "");
}

TEST_F(Gltf, NamesTheExtensionsThatItLacks) {
  file["extensionsUsed"] = {"KHR_materials_sheen", "KHR_materials_clearcoat", "ACME_notes"};
  material()["extensions"] =
      R"({"KHR_materials_sheen": {"sheenColorFactor": [1, 0, 0]}, "KHR_materials_clearcoat": {"clearcoatFactor": 0}})"_j;
  add("materials", Json(material()));
  read();
  EXPECT_THAT(warnings,
              testing::EndsWith("a.gltf: drawing without the extension \"KHR_materials_sheen\"\n"));
  EXPECT_EQ(std::ranges::count(warnings, '\n'), 1);
  file["extensionsRequired"] = {"ACME_notes"};
  EXPECT_THAT(why(), HasSubstr("requires the extension \"ACME_notes\""));
}

TEST_F(Gltf, IsRefusedWithTheCause) {
  const Json whole = file;
  for (const auto& [path, value, words] : std::vector<std::tuple<std::string, Json, std::string>>{
           {"/nodes/0/mesh", 3, "nodes.0.mesh must be less than 1"},
           {"/nodes/0/scale", {1, 1}, "nodes.0.scale must be a list of 3"},
           {"/nodes/0/children", Json::array({0}), "its own descendant"},
           {"/scenes/0/nodes", Json::array(), "shows none"},
           {"/accessors/0/byteOffset", "4", "whole number"},
           {"/accessors/0/count", 5, "past the end"},
           {"/accessors/0/count", 3, "names vertex 3"},
           {"/accessors/1/count", 3, "NORMAL has fewer"}}) {
    file = whole;
    file[Json::json_pointer(path)] = value;
    EXPECT_THAT(why(), HasSubstr(words));
  }
  EXPECT_THAT(refusal("a.gltf", whole.dump().substr(0, 99)), HasSubstr("cut short"));
}

TEST_F(Gltf, ComesAsGlbAndWithDataUris) {
  file["buffers"][0] = {{"byteLength", buffer.size()}};
  const std::string text = file.dump();
  const auto size = [](std::size_t count) { return bytes_of({static_cast<std::uint32_t>(count)}); };
  const std::string glb = "glTF" + size(2) + size(28 + text.size() + buffer.size()) +
                          size(text.size()) + "JSON" + text + size(buffer.size()) + "BIN" + '\0' +
                          buffer;
  EXPECT_EQ(area_facing_z(load("a.glb", glb)), 4);
  EXPECT_THAT(refusal("a.glb", glb.substr(0, glb.size() - 9)), HasSubstr("cut short"));

  material()["pbrMetallicRoughness"]["baseColorTexture"] = texture("");
  file["images"][0] = {{"uri", "data:;base64,UDIgMSAxIDUgMQo="}};  // P2 1 1 5 1
  EXPECT_TRUE(near(head_on(read(), Shading::unlit), vec3(0.2f), 0.004f));
}

}  // namespace
}  // namespace test
