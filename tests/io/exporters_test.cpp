// Materials, as the programs that write them mean them.
#include <rasterizer/io/image_file.hpp>
#include <tests/support/gltf.hpp>

namespace test {
namespace {

class MtlExporters : public Models {
 protected:
  Material read(const std::string& statements, const std::string& first_line = "") {
    folder.write("a.mtl", first_line + "\nnewmtl a\n" + statements + "\n");
    return load("a.obj",
                "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n")
        .objects.at(0)
        .material;
  }
};

TEST_F(MtlExporters, BlendersShininessMapIsItsRoughness) {
  write_image("t.png", {51, 51, 51, 255});
  EXPECT_TRUE(read("map_Ns t.png").shininess_map);
  const Material m = read("Ks 0.5 0.5 0.5\nNs 0\nmap_Ns t.png\nmap_refl t.png",
                          "# Blender 4.2.0 MTL File: 'None'");
  EXPECT_TRUE(m.roughness_map && m.metallic_map && !m.shininess_map);
  EXPECT_EQ(m.specular, vec3(0.5f));
}

TEST_F(MtlExporters, ADisplacementMapHoldsNormalsOrHeights) {
  write_image("n.png", {204, 128, 230, 255});
  write_image("h.png", {0, 0, 0, 255}, Rgba8(255));
  EXPECT_TRUE(read("map_Disp n.png").normal_map);
  EXPECT_TRUE(read("disp h.png").bump_map);
  EXPECT_EQ(warnings, "");
}

TEST_F(MtlExporters, TheColourMapsAlphaCutsHolesOnlyIfItIsAMask) {
  Image leaf(2, 1);
  leaf.bytes()(0, 0).a = 0;
  save_png(folder.write("leaf.png", ""), leaf);
  write_image("gloss.png", {9, 9, 9, 60}, Rgba8(9, 9, 9, 200));
  write_image("filler.png", {9, 9, 9, 0});
  EXPECT_EQ(read("map_Kd leaf.png").alpha, AlphaMode::mask);
  EXPECT_EQ(read("map_Kd gloss.png").alpha, AlphaMode::ignore);
  EXPECT_EQ(read("map_Kd filler.png").alpha, AlphaMode::ignore);
}

TEST_F(MtlExporters, D0IsOpaqueUnlessOthersSayD1) {
  EXPECT_EQ(read("d 0\nnewmtl b\nd 0.5").opacity, 1);
  EXPECT_EQ(read("d 0\nnewmtl b\nd 1").opacity, 0);
}

TEST_F(MtlExporters, TfTintsGlassAndNothingElse) {
  const Material glass = read("Kd 0 0 0\nTf 1 0.5 0\nNi 1.33\nillum 7");
  EXPECT_EQ(glass.transmission, vec3(1, 0.5f, 0));
  EXPECT_EQ(glass.opacity, 0);
  EXPECT_EQ(glass.ior, 1.33f);
  EXPECT_EQ(read("Tf 0 1 0\nd 0.25\nillum 2").transmission, vec3(0, 1, 0));
  EXPECT_FALSE(read("Tf 1 1 1\nNi 1\nillum 4").is_transparent());  // Maya's opaque material.
  EXPECT_EQ(read("Tf 0.25 0.25 0.25\nillum 4").opacity, 0.25f);
  EXPECT_EQ(warnings, "");
  EXPECT_FALSE(read("Tf 0 1 0\nillum 2").is_transparent());
  EXPECT_THAT(warnings, HasSubstr("Tf is not used"));
}

TEST_F(MtlExporters, AnAmbientMapStandsInForAMissingDiffuseOne) {
  write_image("a.png", {255, 0, 0, 255});
  write_image("b.png", {0, 0, 255, 255});
  EXPECT_TRUE(read("map_Ka a.png").diffuse_map);
  read("map_Ka a.png\nmap_Kd a.png");
  EXPECT_EQ(warnings, "");
  read("map_Ka a.png\nmap_Kd b.png");
  EXPECT_THAT(warnings, HasSubstr("map_Ka"));
}

using GltfExporters = Gltf;

TEST_F(GltfExporters, SpecularGlossinessBecomesWhatReflectsAlike) {
  const auto converted = [&](const Json& values) {
    material()["extensions"]["KHR_materials_pbrSpecularGlossiness"] = values;
    return read().objects[0].material;
  };
  Json values =
      R"({"diffuseFactor": [0, 0, 0, 1], "specularFactor": [0.9, 0.7, 0.3], "glossinessFactor": 0.75})"_j;
  const Material metal = converted(values);
  EXPECT_TRUE(near(vec4(metal.diffuse, metal.metallic), {0.9f, 0.7f, 0.3f, 1}, 0.001f));
  EXPECT_EQ(metal.pbr_roughness, 0.25f);

  values = R"({"diffuseFactor": [0.5, 0.2, 0, 1], "specularFactor": [0.04, 0.04, 0.04]})"_j;
  const Material plastic = converted(values);
  EXPECT_TRUE(near(vec4(plastic.diffuse, plastic.metallic), {0.5f, 0.2f, 0, 0}, 0.001f));

  values = {{"diffuseTexture", texture("P3 1 1 255 0 0 0")},
            {"specularGlossinessTexture", texture("P3 2 1 255 255 0 0 255 0 0")},
            {"glossinessFactor", 0.5}};
  const Material mapped = converted(values);
  EXPECT_TRUE(near(mapped.diffuse_map.texture.texel(0, 0, 0), {1, 0, 0, 1}, 0.001f));
  EXPECT_NEAR(mapped.roughness_map.texture.texel(0, 0, 0)[mapped.roughness_map.channel], 0.5f,
              0.001f);
  EXPECT_GT(mapped.metallic_map.texture.texel(0, 0, 0)[mapped.metallic_map.channel], 0.99f);
}

TEST_F(GltfExporters, GlassTransmitsItsBaseColourWhereItIsNoMetal) {
  material() = R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 1], "metallicFactor": 0},
                   "extensions": {"KHR_materials_transmission": {"transmissionFactor": 0.5}}})"_j;
  file["extensionsRequired"] = {"KHR_materials_transmission"};
  const auto through = [&] {
    return center_color(render({.size = {3, 3},
                                .background = vec3(1),
                                .ambient = vec3(0),
                                .objects = read().objects,
                                .settings = {.shading = Shading::pbr, .srgb = false}}));
  };
  EXPECT_TRUE(near(through(), 0.5f * 0.96f * vec3(1, 0.5f, 0), 0.01f));
  material()["extensions"]["KHR_materials_transmission"]["transmissionTexture"] =
      texture("P3 1 1 4 2 0 0");
  EXPECT_TRUE(near(through(), 0.25f * 0.96f * vec3(1, 0.5f, 0), 0.01f));
  material()["pbrMetallicRoughness"]["metallicFactor"] = 1;
  EXPECT_EQ(through(), vec3(0));
  EXPECT_EQ(warnings, "");
}

TEST_F(GltfExporters, AHiddenNodeHidesItsChildren) {
  file["nodes"] =
      R"([{"mesh": 0}, {"children": [2], "extensions": {"KHR_node_visibility": {"visible": false}}}, {"mesh": 0}])"_j;
  file["scenes"][0]["nodes"] = {0, 1};
  EXPECT_EQ(read().objects.size(), 1);
}

}  // namespace
}  // namespace test
