#include <rasterizer/io/image_file.hpp>
#include <rasterlab/commands/export/probes.hpp>
#include <tests/support/files.hpp>
#include <tests/support/learner.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using testing::HasSubstr;

constexpr const char* kExportSpaces =
    "rasterlab export spaces --size 96x72 --set filter=bilinear -o out";

TEST(Export, GivesALearnersRendererAllThatItNeeds) {
  const Folder folder;
  ASSERT_EQ(folder.run(kExportSpaces).status, 0);
  std::vector<std::string> scenes{"out"};
  for (const rasterlab::Probe& probe : rasterlab::probes())
    scenes.push_back("out/probes/" + std::string(probe.name));
  for (const std::string& scene : scenes) {
    const Image expected = load_image(folder / scene / "expected.ppm");
    EXPECT_EQ(expected, load_image(folder / scene / "expected.png"));
    // The learner does not snap vertices, so a few pixels fall on the other side of an edge.
    EXPECT_LE(difference(draw_export(folder / scene), expected, 2).pixels, 10U) << scene;
  }
  EXPECT_LE(difference(load_image(folder / "out/expected.png"),
                       render(lesson("spaces", {"size=[96,72]", "filter=bilinear"})))
                .largest,
            1);
  EXPECT_THAT(folder.run("rasterlab info out/object0.obj --json").out,
              HasSubstr(R"("triangles": 12)"));
}

TEST(Export, SaysWhatItLeavesOutAndIsJudgedWithoutIt) {
  const Folder folder;
  EXPECT_THAT(folder.run("rasterlab export bump_maps --size 48x36 -o out").err,
              HasSubstr("left out: bump maps"));
  EXPECT_THAT(
      folder.read("out/README.md"),
      testing::AllOf(HasSubstr("- bump maps"),
                     HasSubstr("diagnose bump_maps --size 48x36 mine/scene.ppm --exported")));
  EXPECT_THAT(
      folder.run("rasterlab diagnose bump_maps --size 48x36 out/expected.ppm --exported").out,
      testing::StartsWith("correct"));
}

TEST(Export, ReplacesOnlyAnEarlierExport) {
  const Folder folder;
  folder.write("README.md", "mine");
  EXPECT_THAT(folder.run("rasterlab export triangle -o .").err, HasSubstr("README.md"));
  EXPECT_THAT(folder.run("rasterlab export triangle -o README.md").err, HasSubstr("not a folder"));
  EXPECT_EQ(folder.read("README.md"), "mine");
  ASSERT_EQ(
      folder.run("rasterlab export triangle -o out && rasterlab export triangle -o out").status, 0);
  const std::string before = folder.read("out/scene.txt");
  EXPECT_EQ(folder.run("rasterlab export out/object0.obj --size 16x16 -o out").status, 1);
  EXPECT_EQ(folder.read("out/scene.txt"), before);

  folder.write("out/scene.txt", before + "# my note\n");
  EXPECT_EQ(folder.run("rasterlab export z_buffer -o out").status, 1);
  EXPECT_EQ(folder.read("out/scene.txt"), before + "# my note\n");
}

TEST(Export, RemovesItsOwnStaleFilesAndNoOthers) {
  const Folder folder;
  folder.write(
      "three.json",
      R"({"size": 8, "objects": [{"mesh": {"shape": "cube"}}, {"mesh": {"shape": "sphere"}}, {"mesh": {"shape": "torus"}}]})");
  folder.write("one.json", R"({"size": 8, "objects": [{"mesh": {"shape": "cube"}}]})");
  folder.write("out/main.cpp", "mine");
  ASSERT_EQ(folder.run("rasterlab export three.json -o out").status, 0);
  ASSERT_TRUE(exists(folder / "out/object1.obj"));
  folder.write("out/object2.obj", "changed");
  ASSERT_EQ(folder.run("rasterlab export one.json -o out").status, 0);
  EXPECT_FALSE(exists(folder / "out/object1.obj"));
  EXPECT_EQ(folder.read("out/object2.obj"), "changed");
  EXPECT_EQ(folder.read("out/main.cpp"), "mine");
}

struct PlantedBug {
  LearnerBug bug;
  const char* probe;
  const char* stage;
};

class Ladder : public testing::TestWithParam<PlantedBug> {};
INSTANTIATE_TEST_SUITE_P(
    With, Ladder,
    testing::Values(PlantedBug{LearnerBug::depth_of_first_vertex, "3-depth", "depth"},
                    PlantedBug{LearnerBug::texel_weights_exchanged, "5-texture", "texture"},
                    PlantedBug{LearnerBug::light_from_the_eye, "6-diffuse", "lighting"}),
    [](const auto& p) { return std::string(p.param.stage); });

TEST_P(Ladder, NamesTheFirstStageThatGoesWrong) {
  const Folder folder;
  ASSERT_EQ(folder.run("mkdir mine && rasterlab export triangle -o out").status, 0);
  const std::string probe = GetParam().probe;
  for (const rasterlab::Probe& each : rasterlab::probes()) {
    const std::string name(each.name);
    if (name < probe)
      copy(folder / "out/probes" / name / "expected.png", folder / "mine" / (name + ".png"));
  }
  save_image(folder / "mine" / (probe.substr(2) + ".ppm"),
             draw_export(folder / "out/probes" / probe, GetParam().bug));
  const auto json =
      rasterlab::Json::parse(folder.run("rasterlab diagnose mine --json --junit a.xml").out);
  EXPECT_EQ(json["probe"], probe);
  EXPECT_EQ(json["stage"], GetParam().stage);
  EXPECT_EQ(json["probes"][0]["verdict"], "correct");
  EXPECT_EQ(json["probes"][7]["verdict"], "missing");
  EXPECT_THAT(folder.read("a.xml"),
              testing::AllOf(HasSubstr(R"(tests="8" failures=")" + std::to_string('9' - probe[0])),
                             HasSubstr(probe + R"("><failure type=")" + GetParam().stage)));
}

TEST(Folders, WithNoPictureOrTwoOfAProbeAreRefused) {
  const Folder folder;
  EXPECT_THAT(folder.run("rasterlab diagnose .").err, HasSubstr("1-coverage.png"));
  for (const char* name : {"3-depth.png", "depth.ppm"}) save_image(folder / name, Image(4, 3));
  EXPECT_THAT(folder.run("rasterlab diagnose .").err, HasSubstr("second picture of 3-depth"));
  EXPECT_EQ(folder.run("rasterlab diagnose depth.ppm").status, 2);
}

TEST(Mistakes, CanBeRepeatedInAnyOrder) {
  const Folder folder;
  folder.run("rasterlab render triangle --mistake red_blue_swapped --mistake mirrored_x -o a.png");
  const Image both = load_image(folder / "a.png");
  const Image right = render(lesson("triangle"), {.pipeline = Pipeline::reference});
  const Rgba8 pixel = right.rgba8(24, 6);
  ASSERT_NE(pixel.r, pixel.b) << "the swap would not show";
  EXPECT_EQ(both.rgba8(31 - 24, 6), Rgba8(pixel.b, pixel.g, pixel.r, pixel.a));
  EXPECT_EQ(folder
                .run("rasterlab view triangle --mistake mirrored_x --mistake half_texel "
                     "--screenshot w.png")
                .status,
            0);
  EXPECT_EQ(
      folder.run("rasterlab render triangle --mistake mirrored_x --mistake typo -o a.png").status,
      2);
}

}  // namespace
}  // namespace test
