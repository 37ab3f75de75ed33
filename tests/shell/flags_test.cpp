// A flag either acts or is refused.
#include <gmock/gmock.h>

#include <tests/support/files.hpp>

namespace test {
namespace {

using testing::HasSubstr, testing::Not;

TEST(Flags, ThatCouldNotActAreRefusedByName) {
  const Folder folder;
  for (const auto& [command, word] : std::vector<std::pair<std::string, std::string>>{
           {"render triangle -o a.png --up z", "--up"},
           {"render triangle -o a.png --camera 0", "--camera"},
           {"render animation --frames 0:1 -o /dev/null", "--frames"},
           {"compare shading -o a.png --screenshot b.png", "--screenshot"},
           {"compare shading -o a.png --keys w", "--keys"},
           {"compare shading --labels-only --screenshot a.png", "--labels-only"},
           {"step triangle --pixel 9999,1 --screenshot a.txt", "9999"},
           {"step triangle --keys 2*rigth --screenshot a.txt", "rigth"},
           {"view triangle --keys wheel:up --screenshot a.txt", "wheel"},
           {"bench --texture a.png", "--texture"},
           {"diagnose . --up z", "--up"},
           {"export triangle -o out --pipeline reference", "--pipeline"}}) {
    const Folder::Result result = folder.run("rasterlab " + command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr(word)) << command;
  }
  EXPECT_EQ(folder.run("ls").out, "");
}

TEST(Flags, AnErrorInTheWindowReachesTheExitStatus) {
  const Folder::Result result =
      Folder().run("rasterlab view triangle --keys drop:missing.obj --screenshot a.txt");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("missing.obj"));
}

TEST(Flags, SetWinsOverATrackAndOverAdjust) {
  const Folder folder;
  folder.write("a.json", R"({"size": 1, "settings": {"shading": "unlit", "srgb": false},
    "objects": [{"mesh": {"shape": "cube"}, "adjust": {"diffuse": 0}}],
    "animation": {"tracks": [{"key": "objects.*.translate", "values": [0, 50]}]}})");
  ASSERT_EQ(folder
                .run("rasterlab render a.json --frames 59 --set objects.0.translate=0 --set "
                     "objects.0.material.diffuse=1 -o a#.pgm")
                .status,
            0);
  EXPECT_EQ(folder.read("a59.pgm").back(), '\xff');
}

TEST(Flags, TextFromAFileStaysText) {
  const Folder folder;
  folder.write("a.json", R"({"lesson": {"title": "red\u001b[31m", "text": null}})");
  ASSERT_EQ(folder.run("rasterlab view a.json --screenshot a.txt").status, 0);
  EXPECT_THAT(folder.read("a.txt"), AllOf(HasSubstr("red?[31m"), Not(HasSubstr("\x1b"))));
  EXPECT_THAT(folder.run("rasterlab lessons").out, HasSubstr("image_based_lighting "));
}

}  // namespace
}  // namespace test
