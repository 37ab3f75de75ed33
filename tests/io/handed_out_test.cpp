// The forms in which sites and courses hand things out: zips, OpenEXR, and cube maps in one image.
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <tests/support/archives.hpp>
#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using HandedOut = Models;

const std::map<std::string, std::string> kZippedObj{
    {"chair/Chair.obj",
     "mtllib chair.mtl\nusemtl a\nv 0 0 0\nv 2 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n"},
    {"chair/chair.MTL", "newmtl a\nmap_Kd C:\\art\\wood.ppm\n"},
    {"__MACOSX/chair/._Chair.obj", "not a model"}};

TEST_F(HandedOut, AZipOpensWithItsSideFiles) {
  std::map<std::string, std::string> files = kZippedObj;
  files["textures/Wood.ppm"] = "P3 1 1 1 1 0 0";
  const std::string inside_another =
      archive({{"source/chair.zip", archive(kZippedObj)}, {"textures/wood.ppm", "P3 1 1 1 1 0 0"}});
  for (const std::string& zip : {archive(files), inside_another}) {
    const Model model = load("a.zip", zip);
    EXPECT_EQ(area_facing_z(model), 1);
    EXPECT_EQ(model.objects[0].material.diffuse_map.texture.texel(0, 0, 0), vec4(1, 0, 0, 1));
  }
  EXPECT_EQ(warnings, "");
}

TEST_F(HandedOut, AZipSaysWhatItLacksOrLeavesOut) {
  write_image("wood.ppm", Rgba8(255));  // Beside the zip, and so no part of it.
  std::map<std::string, std::string> files = kZippedObj;
  files["table.stl"] = "";
  load("a.zip", archive(files));
  EXPECT_THAT(warnings, AllOf(HasSubstr("cannot find the image"), HasSubstr("table.stl")));
  EXPECT_THAT(refusal("a.zip", archive({{"license.txt", ""}})), HasSubstr("no model in it"));
  EXPECT_THAT(refusal("a.zip", archive(files).substr(0, 99)), HasSubstr("cut short"));
  EXPECT_THAT(refusal("a.zip", replaced(archive(files), "v 2 0 0", "v 3 0 0")),
              HasSubstr("is damaged"));
}

TEST_F(HandedOut, OpenExrKeepsItsLight) {
  for (const char* name : {"seed.exr", "seed-zip.exr"}) {
    const Image image = load_image(SOURCE_FOLDER "/tests/fuzz/inputs/exr/" + std::string(name));
    EXPECT_EQ(image.get(7, 0), vec4(100, 2, 0.25f, 1));
    EXPECT_EQ(image.get(0, 1), vec4(200, 4, 0.5f, 1));
  }
  EXPECT_THAT(
      error_of([&] { load_image(folder.write("a.exr", std::string("v/1\x01\x02\0\0\0cut", 11))); }),
      HasSubstr("OpenEXR"));
}

TEST_F(HandedOut, ACubeMapMayBeOneCrossOrStrip) {
  // Each texel holds its own direction. A digit is a face, and t is -z upside down.
  constexpr int kSide = 8;
  for (const std::vector<std::string>& rows :
       std::vector<std::vector<std::string>>{{" 2  ", "1405", " 3  "},
                                             {" 2 ", "140", " 3 ", " t "},
                                             {"012345"},
                                             {"0", "1", "2", "3", "4", "5"}}) {
    Image sheet(kSide * static_cast<int>(rows[0].size()), kSide * static_cast<int>(rows.size()));
    for (int k = 0; k < sheet.width() * sheet.height(); ++k) {
      const glm::ivec2 pixel(k % sheet.width(), k / sheet.width());
      const char cell = rows[static_cast<std::size_t>(pixel.y / kSide)]
                            [static_cast<std::size_t>(pixel.x / kSide)];
      const vec2 st = (vec2(pixel % kSide) + 0.5f) / float{kSide};
      if (cell == ' ') continue;
      const vec3 direction = cell == 't'
                                 ? kCubeFaces[5].direction(1.0f - st)
                                 : kCubeFaces[static_cast<std::size_t>(cell - '0')].direction(st);
      sheet.set(pixel.x, pixel.y, {normalize(direction) / 2.0f + 0.5f, 1});
    }
    save_png(folder.write("sky.png", ""), sheet);
    const Environment sky =
        parse_scene(R"({"environment": "sky.png"})", folder / "a.json").environment;
    for (const CubeFace& face : kCubeFaces) {
      const vec3 direction = normalize(face.direction({0.3f, 0.8f}));
      EXPECT_TRUE(near(sky.sample(direction), direction / 2.0f + 0.5f, 0.02f)) << rows[0];
    }
  }
}

}  // namespace
}  // namespace test
