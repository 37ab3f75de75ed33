#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

TEST(RealWindow, FollowsRealKeysAndTheMouseThroughAllThreeTabs) {
  const Folder folder;
  if (folder.run("command -v xvfb-run xdotool").status != 0) GTEST_SKIP() << "it needs Xvfb";
  const Folder::Result result = folder.run(
      "xvfb-run -a -s '-screen 0 1400x900x24' bash " SOURCE_FOLDER "/tests/shell/drive_window.sh");
  ASSERT_EQ(result.status, 0) << result.out << result.err;
  const Scene before = lesson("spaces");
  const Scene after = load_scene(folder / "rasterlab-1.json");
  EXPECT_EQ(std::tuple(after.settings.shading, after.settings.filter, after.settings.shadows),
            std::tuple(Shading::gouraud, Filter::anisotropic, Shadows::volumes));
  EXPECT_NEAR(distance(after.camera.eye, after.camera.target),
              0.9f * distance(before.camera.eye, before.camera.target), 1e-3f);
  EXPECT_LT(after.camera.eye.x, -1);
  EXPECT_GT(after.camera.target.y, 0.1f);
  EXPECT_GT(distance(after.lights[0].position, before.lights[0].position), 0.5f);
  EXPECT_THAT(folder.read("rasterlab-1.json"), testing::HasSubstr(R"("rotate": [0, 37, 0])"));
  EXPECT_EQ(load_image(folder / "rasterlab-1.png").width(), 1000);
}

}  // namespace
}  // namespace test
