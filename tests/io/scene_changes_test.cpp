// A document that is changed in place must give what reading it anew gives.
#include <rasterizer/io/scenes/scene_document.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

SceneDocument three_things(const Folder& folder) {
  folder.write("two.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
  folder.write(
      "two.obj",
      "mtllib two.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 2 4 3\n");
  return {
      R"({"size": [40, 30], "camera": {"eye": [0, 2, 5]}, "lights": [{"position": [2, 4, 4]}], "objects": [
    {"mesh": "two.obj"}, {"mesh": {"shape": "cube"}, "scale": 0.5, "translate": [-1, 0, 0]},
    {"mesh": {"positions": [[0,-1,1], [1,-1,1], [0,0,1]], "colors": [[0.5,0.5,0], [0.5,0,0], [0,0,0.5]], "triangles": [[0,1,2]]}}]})"_j,
      folder / "a.json",
      {}};
}

TEST(SceneChanges, DrawAsTheDocumentDoes) {
  const Folder folder;
  SceneDocument document = three_things(folder);
  SceneFile file = document.read();
  Image before = render(file.scene);
  for (const SceneDocument::Changes& changes : std::vector<SceneDocument::Changes>{
           {{"camera.eye", {1, 2, 5}}},
           {{"background", 0.3}, {"objects.1.rotate", {0, 30, 0}}},
           {{"objects.0.translate", {0.5, 0, 0}}},
           {{"objects.1.mesh", "two.obj"}},
           {{"objects.0.mesh", R"({"shape": "sphere"})"_j}},
           {{"objects.*.scale", 0.8}},
           {{"srgb", false}},
           {{"objects.0.light_map", R"({"size": 64})"_j}, {"lights.0.color", 0.8}},
           {{"lights.0.position", {-4, 1, 2}}},
           {{"objects", R"([{"mesh": {"shape": "torus"}}])"_j}}}) {
    SceneDocument plain = document;
    for (const auto& [key, value] : changes) plain.set(key, value);
    document.change(changes, file);
    EXPECT_EQ(document.json(), plain.json());
    const Image now = render(file.scene);
    EXPECT_TRUE(now == render(plain.build())) << changes[0].first;
    EXPECT_FALSE(std::exchange(before, now) == now) << changes[0].first;
  }
}

TEST(SceneChanges, LeaveAllAsItWasWhenTheyFail) {
  const Folder folder;
  SceneDocument document = three_things(folder);
  SceneFile file = document.read();
  const Json json = document.json();
  const Image picture = render(file.scene);
  for (const char* key :
       {"camera.fov", "objects.2.scale", "objects.7.scale", "lights.4.color", "colour"}) {
    EXPECT_NE(error_of([&] {
                document.change({{"objects.1.scale", 2}, {"ambient", 1}, {key, "wide"}}, file);
              }),
              "no error");
    EXPECT_EQ(document.json(), json) << key;
    EXPECT_TRUE(render(file.scene) == picture) << key;
  }
}

TEST(SceneChanges, KeepTheModelsOfObjectsThatTheyLeaveAlone) {
  const Folder folder;
  SceneDocument document = three_things(folder);
  SceneFile file = document.read();
  for (int k = 0; k < 30; ++k)
    document.change({{"objects.1.mesh", {{"shape", "sphere"}, {"fineness", 3 + k}}}}, file);
  EXPECT_TRUE(document.build().objects[0].mesh == file.scene.objects[0].mesh);
}

}  // namespace
}  // namespace test
