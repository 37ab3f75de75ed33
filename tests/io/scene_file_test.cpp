#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using SceneFiles = Models;

std::string scene_error(const std::string& text) {
  return error_of([&] { parse_scene(text, "s.json"); });
}

TEST(SceneFile, HasTheDocumentedDefaultsAndAllowsComments) {
  const Scene scene = parse_scene(R"({/* one */ "lights": [{"color": 2}], // two
    "objects": [{"mesh": {"shape": "cube"}, "scale": 2, "translate": [1, 0, 0]}]})");
  EXPECT_EQ(
      std::tuple(scene.ambient, scene.camera.fov, scene.camera.near_plane, scene.camera.far_plane),
      std::tuple(vec3(0.1f), 45, 0.1f, 100));
  EXPECT_EQ(scene.lights.at(0).color, vec3(2));
  EXPECT_EQ(bounds_of(scene.objects).high, vec3(3, 2, 2));
  EXPECT_EQ(std::tuple(scene.objects[0].material.diffuse, scene.objects[0].material.shininess),
            std::tuple(vec3(0.8f), 32));
}

TEST(SceneFile, ErrorsNameTheLineOrTheKey) {
  EXPECT_THAT(scene_error("{\n\"size\": [4, 4]\n\"objects\": []}"), HasSubstr("s.json:3"));
  EXPECT_THAT(scene_error(R"({"objects": [{"material": {"difuse": 1}}]})"),
              HasSubstr(R"(objects[0].material: unknown key "difuse"; did you mean "diffuse"?)"));
  EXPECT_THAT(scene_error(R"({"version": 2, "new": 1})"), HasSubstr("version 2"));
  EXPECT_THAT(scene_error(R"({"size": [20000, 1]})"), HasSubstr("16384"));
  EXPECT_THAT(scene_error(R"({"ambient": 1, "ambient": 2})"), HasSubstr("twice"));
  EXPECT_THAT(scene_error(std::string(100000, '[')), HasSubstr("nested"));
  EXPECT_THAT(
      scene_error(
          R"({"objects": [{"mesh": {"positions": [[0, 0, 0]], "triangles": [[0, 0, 1]]}}]})"),
      HasSubstr("objects[0].mesh"));
}

TEST(SceneFile, AnimatesByValuesAndByOrbit) {
  const Scene scene =
      parse_scene(R"({"lights": [{"position": [0, 1, 2]}], "animation": {"frames": 4, "tracks": [
    {"key": "lights.0.position", "orbit": 360}, {"key": "camera.eye", "values": [[0, 0, 3], [6, 0, 3]]}]}})",
                  "s.json", {.frame = 1});
  EXPECT_TRUE(near(scene.lights[0].position, vec3(2, 1, 0)));
  EXPECT_TRUE(near(scene.camera.eye, vec3(2, 0, 3)));
}

TEST_F(SceneFiles, SavedElsewhereStillFindTheirFiles) {
  write_image("work/skin.png", {255, 0, 0, 255});
  SceneDocument document =
      SceneDocument::open(folder.write("work/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), {});
  for (const char* change :
       {"objects.0.adjust.diffuse_map=skin.png", "tone_map=max", "size=[32,24]"})
    document.set(change);
  document.save(folder.write("other/saved.json", ""));
  const Scene saved = load_scene(folder / "other/saved.json");
  EXPECT_TRUE(render(saved) == render(document.build()));
  EXPECT_EQ(saved.size, glm::ivec2(32, 24));
  EXPECT_EQ(saved.settings.tone_map, ToneMap::max);
  const TextureMap& skin = saved.objects.at(0).material.diffuse_map;
  ASSERT_TRUE(skin);
  EXPECT_EQ(skin.texture.texel(0, 0, 0), vec4(1, 0, 0, 1));
}

TEST_F(SceneFiles, SavedElsewhereFindTheFilesOfTracksAndPanes) {
  write_image("work/red ink.png", {255, 0, 0, 255});
  SceneDocument::open(folder.write("work/a.json", R"({"objects": [{"mesh": {"shape": "cube"}}],
    "animation": {"tracks": [{"key": "objects.0.material.diffuse_map", "values": ["red ink.png"]}]},
    "lesson": {"compare": ["A: shading=flat", "B: environment=\"red ink.png\" tone_map=max"]}})"),
                      {})
      .save(folder.write("other/saved.json", ""));
  EXPECT_TRUE(
      load_scene(folder / "other/saved.json", {.frame = 0}).objects[0].material.diffuse_map);
  EXPECT_EQ(Json::parse(folder.read("other/saved.json"))["lesson"]["compare"],
            Json({"A: shading=flat", R"(B: environment="../work/red ink.png" tone_map=max)"}));
}

#ifdef __linux__
TEST_F(SceneFiles, SavedElsewhereKeepALinkAndALatin1Name) {
  folder.write("caf\xe9/a.mtl", "newmtl a\nKd 1 0 0\n");
  create_symlink(folder.write("store/real.obj",
                              "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"),
                 folder / "caf\xe9/th\xe9.obj");
  SceneDocument::open(folder / "caf\xe9/th\xe9.obj", {}).save(folder.write("other/saved.json", ""));
  EXPECT_EQ(load_scene(folder / "other/saved.json").objects[0].material.diffuse, vec3(1, 0, 0));
}
#endif

TEST(SceneFile, TakesOneNumberForAPairAndRoundsATrackOfWholeNumbers) {
  const std::string text =
      R"({"size": 64, "animation": {"frames": 4, "tracks": [{"key": "max_taps", "values": [1, 9]}]}})";
  EXPECT_EQ(parse_scene(text).size, glm::ivec2(64));
  EXPECT_EQ(parse_scene(text, "s.json", {.frame = 1}).settings.max_taps, 4);
}

TEST(SceneFile, IsRefusedWhereLegalValuesMultiplyPastALimit) {
  const auto many = [](int count, const std::string& object) {
    std::string list;
    for (int k = 0; k < count; ++k)
      list += (k > 0 ? "," : "") + replaced(object, "?", std::to_string(k + 1));
    return R"({"objects": [)" + list + "]}";
  };
  EXPECT_THAT(scene_error(many(1, R"({"mesh": {"shape": "cube", "fineness": 4096}})")),
              HasSubstr("100,000,000 triangles"));
  EXPECT_THAT(scene_error(many(70, R"({"material": {"bump_map": {"size": 4096, "cells": ?}}})")),
              HasSubstr("texels"));
  EXPECT_THAT(scene_error(many(70, R"({"light_map": {"size": 4096}})")), HasSubstr("texels"));
  const Scene crowd{.lights = std::vector<Light>(1000),
                    .objects = std::vector<Object>(3000),
                    .settings = {.shadows = Shadows::volumes}};
  EXPECT_THAT(error_of([&] { render(crowd); }), HasSubstr("3000 objects times 1000 lights"));
}

TEST(Schema, AsksForTrianglesAsTheReaderDoes) {
  const Json triangle = scene_schema()["definitions"]["mesh"]["properties"]["triangles"]["items"];
  EXPECT_EQ(Json({triangle["type"], triangle["minItems"], triangle["maxItems"]}),
            Json({"array", 3, 3}));
  EXPECT_THAT(scene_error(R"({"objects": [{"mesh": {"triangles": [0, 1, 2]}}]})"),
              HasSubstr("a list of 3"));
}

TEST(Schema, InTheDocsIsTheReadersOwn) {
  EXPECT_EQ(Json::parse(read_file(SOURCE_FOLDER "/docs/scene.schema.json")), scene_schema())
      << "./run docs writes it anew";
}

TEST(Schema, HasDefaultsThatTheReaderAccepts) {
  Definitions definitions;
  for (const auto& [name, fields] : definitions.all()) {
    const Json defaults = values_of(fields);
    EXPECT_EQ(error_of([&] { read_fields({defaults, "defaults"}, fields); }), "no error") << name;
    EXPECT_EQ(values_of(fields), defaults) << name;
  }
}

}  // namespace
}  // namespace test
