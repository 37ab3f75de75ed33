#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using detail::Json, testing::HasSubstr;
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
  detail::SceneDocument document = detail::SceneDocument::open(
      folder.write("work/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), {});
  for (const char* change :
       {"objects.0.adjust.diffuse_map=skin.png", "tone_map=max", "size=[32,24]"})
    document.set(change);
  document.save(folder.write("other/saved.json", ""));
  EXPECT_TRUE(render(load_scene(folder / "other/saved.json")) == render(document.build()));
}

TEST(Schema, InTheDocsIsTheReadersOwn) {
  EXPECT_EQ(Json::parse(detail::read_file(SOURCE_FOLDER "/docs/scene.schema.json")),
            detail::scene_schema())
      << "./run docs writes it anew";
}

TEST(Schema, HasDefaultsThatTheReaderAccepts) {
  detail::Definitions definitions;
  for (const auto& [name, fields] : definitions.all()) {
    const Json defaults = values_of(fields);
    EXPECT_EQ(error_of([&] { read_fields({defaults, "defaults"}, fields); }), "no error") << name;
    EXPECT_EQ(values_of(fields), defaults) << name;
  }
}

}  // namespace
}  // namespace test
