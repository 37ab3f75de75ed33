#include <rasterizer/io/scene_file.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using AnyModel = Models;

const std::string kCard = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n";

TEST_F(AnyModel, NamesMayBeInAnyScript) {
  write_image("текстура/木.png", {255, 0, 0, 255});
  folder.write("υλικό.mtl", "newmtl a\nmap_Kd текстура\\木.png\nmap_Ks caf\xe9.png\n");
  EXPECT_EQ(
      load("立方.obj", "mtllib υλικό.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\n").images,
      1U);
  EXPECT_THAT(warnings, HasSubstr("υλικό.mtl:3: cannot find the image \"café.png\""));
  EXPECT_THAT(refusal("立方.obj", "v x"), HasSubstr("立方.obj:1"));
}

TEST_F(AnyModel, FailedDownloadsAreNamed) {
  for (const char* name : {"a.obj", "a.glb", "a.stl", "a.fbx"}) {
    EXPECT_THAT(refusal(name, "version https://git-lfs.github.com/spec/v1\nsize 5\n"),
                HasSubstr("Git LFS"));
    EXPECT_THAT(refusal(name, "\n\n<!DOCTYPE html>\n<html>"), HasSubstr("web page"));
  }
  EXPECT_THAT(refusal("a.obj", kCard + "v 1 2"), HasSubstr("cut short"));
  EXPECT_THAT(refusal("a.rar", "Rar!"), HasSubstr("unpack"));
}

TEST_F(AnyModel, WarningsAreCountedAndCrowdNothingOut) {
  std::string text = kCard;
  for (int k = 0; k < 500; ++k) text += "f 1 2\nodd" + std::to_string(k) + "\n";
  load("a.obj", text + "mtllib gone.mtl\nf 1 2 3\n");
  EXPECT_THAT(warnings,
              HasSubstr("a.obj:5: skipping a face with fewer than 3 vertices (500 times)"));
  EXPECT_THAT(warnings, HasSubstr("(and 494 more of this kind)"));
  EXPECT_THAT(warnings, HasSubstr("gone.mtl"));
  EXPECT_EQ(std::ranges::count(warnings, '\n'), 8);
}

TEST_F(AnyModel, OneThatIsInvisibleSaysWhy) {
  write_image("black.png", {0, 0, 0, 255});
  for (const auto& [material, face, words] :
       {std::tuple("d 0\nnewmtl b\nd 1", "1 2 3", "opacity is 0"),
        {"map_d black.png", "1 2 3", "cutoff"},
        {"", "1 2 2", "no area"}}) {
    folder.write("a.mtl", std::string("newmtl a\n") + material);
    load("a.obj", "mtllib a.mtl\nusemtl a\n" + kCard + "f " + face + "\n");
    EXPECT_THAT(std::exchange(warnings, ""), HasSubstr(words));
  }
}

TEST_F(AnyModel, AFaceThatIsWrittenTwiceShowsEachSideAndOthersKeepTheirBacks) {
  folder.write("a.mtl", "newmtl front\nKd 1 0 0\nnewmtl back\nKd 0 0 1\n");
  const std::string lone = "v 1.1 -1 0\nv 1.2 -1 0\nv 1.2 1 0\nv 1.1 1 0\nf 5 6 7 8\n";
  Scene scene = load_scene(folder.write(
      "a.obj",
      "mtllib a.mtl\n" + kCard + "usemtl back\nf 4 3 2 1\nusemtl front\nf 1 2 3 4\n" + lone));
  scene.size = {9, 9};
  scene.settings.shading = Shading::unlit;
  const auto color_from = [&](float x, float z) {
    scene.camera = {.eye = {x, 1, z}, .target = {x, 1, 0}, .height = 0.01f};
    return center_color(render(scene));
  };
  EXPECT_EQ(color_from(0, 3), vec3(1, 0, 0));
  EXPECT_EQ(color_from(0, -3), vec3(0, 0, 1));
  EXPECT_EQ(color_from(0.95f, -3), vec3(1, 0, 0));
}

TEST_F(AnyModel, APolygonOfThousandsOfCornersIsCoveredOnce) {
  constexpr int kCorners = 3000;
  std::string vertices;
  std::string face = "f";
  for (int k = 0; k < kCorners; ++k) {
    const double angle = 2 * std::numbers::pi * k / kCorners;
    const double radius = 100 + 50 * std::sin(7 * angle);
    vertices += "v " + std::to_string(radius * std::cos(angle)) + " " +
                std::to_string(radius * std::sin(angle)) + " 0\n";
    face += " " + std::to_string(k + 1);
  }
  const MeshData mesh = load("a.obj", vertices + face + "\n").objects[0].mesh.data();
  double area = 0;
  for (const auto [a, b, c] : mesh.triangles)
    area += length(cross(mesh.positions[b] - mesh.positions[a],
                         mesh.positions[c] - mesh.positions[a])) /
            2;
  EXPECT_NEAR(area, kPi * (100 * 100 + 50 * 50 / 2.0), 3);
  EXPECT_EQ(warnings, "");
}

}  // namespace
}  // namespace test
