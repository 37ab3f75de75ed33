#include <rasterizer/io/image_file.hpp>
#include <tests/support/files.hpp>
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using rasterlab::Json, testing::HasSubstr;

class Commands : public testing::Test {
 protected:
  Json json(const std::string& arguments) const {
    return Json::parse(folder.run("rasterlab " + arguments + " --json").out);
  }

  Folder folder;
};

TEST_F(Commands, ExitWithOneForBadInputAndTwoForBadUsage) {
  for (const auto& [arguments, status, words] :
       std::vector<std::tuple<std::string, int, std::string>>{
           {"render gone.obj -o a.png", 1, "gone.obj"},
           {"shadng", 1, "did you mean \"shading\""},
           {"render triangle -o no/a.png", 1, "no/a.png"},
           {"render triangle", 2, "--output"},
           {"render triangle -o a.png --set shading=round", 2, "round"},
           {"render triangle -o a.png --size 3", 2, "--size"},
           {"render triangle -o a.png --mistake no_mipmap", 2, "no_mipmaps"},
           {"explain triangle --pixel 99,0", 2, "outside"},
           {"compare --pane a=1 --pane b=2", 2, "--pane"}}) {
    const Folder::Result result = folder.run("rasterlab " + arguments);
    EXPECT_EQ(result.status, status) << arguments;
    EXPECT_THAT(result.err, HasSubstr(words));
    EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
    EXPECT_EQ(result.out, "");
  }
}

TEST_F(Commands, LeaveAFileAloneWhenWritingFails) {
  folder.write("a.png", "precious");
  EXPECT_EQ(folder.run("trap '' XFSZ; ulimit -f 1; rasterlab render spaces -o a.png").status, 1);
  EXPECT_EQ(folder.read("a.png"), "precious");
}

TEST_F(Commands, WriteAPictureWhenThereIsNoDisplay) {
  EXPECT_THAT(folder.run("rasterlab --size 64x36").out, HasSubstr("rasterlab-1.png"));
  EXPECT_TRUE(load_image(folder / "rasterlab-1.png") ==
              render(lesson("showcase", {"size=[64,36]"})));
}

TEST_F(Commands, RenderFramesThatDoNotDependOnTheirRange) {
  ASSERT_EQ(folder
                .run("rasterlab render animation --size 32x24 --frames 8:10 -o a.png && rasterlab "
                     "render animation --size 32x24 --frames 10 -o 'b###.png'")
                .status,
            0);
  EXPECT_TRUE(load_image(folder / "a-0010.png") == load_image(folder / "b010.png"));
  EXPECT_FALSE(load_image(folder / "a-0010.png") == load_image(folder / "a-0008.png"));
}

TEST_F(Commands, RenderEveryBuffer) {
  const auto at = [&](const std::string& buffer, int x, int y) {
    EXPECT_EQ(
        folder.run("rasterlab render stencil_shadows --size 160x120 -o a.png --buffer " + buffer)
            .status,
        0);
    return load_image(folder / "a.png").rgba8(x, y);
  };
  const Rgba8 black(0, 0, 0, 255);
  for (const char* buffer : {"depth", "overdraw", "mip_level", "wireframe"})
    EXPECT_TRUE(at(buffer, 0, 0) == black && at(buffer, 60, 110) != black) << buffer;
  EXPECT_TRUE(at("stencil", 60, 110) == black && at("stencil", 58, 77) != black);
}

TEST_F(Commands, NameTheirInstructionSet) {
  const std::string name = json("bench triangle --frames 1")["instruction_set"];
  EXPECT_EQ(name == "avx512" ? 16 : name == "avx2" ? 8 : 4, kLanes);
  EXPECT_THAT(folder.run("rasterlab --version").out, HasSubstr("(" + name + ", "));
}

TEST_F(Commands, PrintTheirJson) {
  folder.write("a.obj",
               "v 0 0 0\nv 2 0 0\nv 0 1 0\nv 0 0 1\nv 0 -1 0\nf 1 2 3\nf 1 2 4\nf 1 2 5\n");
  const Json info = json("info a.obj");
  EXPECT_EQ(Json({info["triangles"], info["area"], info["bounds"], info["open_edges"],
                  info["non_manifold_edges"]}),
            Json::parse("[3, 3, [[0, -1, 0], [2, 1, 1]], 6, 1]"));
  const Json bench = json("bench noise --size 16x16 --frames 1 --threads 1");
  EXPECT_EQ(Json({bench["lanes"], bench["threads"], bench["triangles"], bench["fragments_shaded"]}),
            Json({kLanes, 1, 2, 256}));
  const Json fragment = json("explain noise --pixel 5,5")["fragments"].at(0);
  EXPECT_EQ(Json({fragment["pass"], fragment["object"], fragment["stencil"], fragment["outcome"]}),
            Json::parse(R"([0, 0, [0, 0], "written"])"));
  EXPECT_GE(json("lessons").size(), 20U);
  folder.run("rasterlab render triangle --mistake upside_down -o a.png");
  EXPECT_EQ(json("diagnose triangle a.png")["verdict"], "upside_down");
}

}  // namespace
}  // namespace test
