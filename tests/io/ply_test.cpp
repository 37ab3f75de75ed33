#include <tests/support/models.hpp>

namespace test {
namespace {

using testing::HasSubstr;
using Ply = Models;

const std::string kPly =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float "
    "z\nproperty uchar quality\n"
    "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
const std::string kPlyVertices = "0 0 0 7\n2 0 0 7\n2 1 0 7\n0 1 0 7\n";

TEST_F(Ply, ComesInThreeEncodingsWithAnyLineEnd) {
  for (const char* line_end : {"\n", "\r\n", "\r"}) {
    EXPECT_EQ(
        area_facing_z(load("a.ply", replaced(kPly + kPlyVertices + "4 0 1 2 3\n", "\n", line_end))),
        2);
    for (const bool big : {false, true}) {
      std::string file =
          replaced(replaced(kPly, "ascii", big ? "binary_big_endian" : "binary_little_endian"),
                   "\n", line_end);
      const auto starts_with_a_line_feed = std::bit_cast<float>(0x0a00000a);
      for (const vec2 p : {vec2(starts_with_a_line_feed, 0), {2, 0}, {2, 1}, {0, 1}})
        file += bytes_of({p.x, p.y, 0.0f}, big) + '\7';
      file += '\4' + bytes_of({0, 1, 2, 3}, big);
      EXPECT_EQ(area_facing_z(load("a.ply", file)), 2);
      EXPECT_THAT(refusal("a.ply", file.substr(0, file.size() - 2)), HasSubstr("cut short"));
    }
  }
  EXPECT_EQ(warnings, "");
}

TEST_F(Ply, HasStripsAndUvsOnItsFaces) {
  EXPECT_EQ(area_facing_z(load("a.ply", replaced(kPly, "face", "tristrips") + kPlyVertices +
                                            "8 0 1 3 2 -1 0 1 2\n")),
            3);
  write_image("skin.png", {1, 2, 3, 255});
  const Object object =
      load(
          "a.ply",
          replaced(kPly, "end_header",
                   "property list uchar float texcoord\ncomment TextureFile skin.png\nend_header") +
              kPlyVertices + "3 0 1 2 6 0 0 1 0 0.5 0.25\n")
          .objects.at(0);
  EXPECT_TRUE(object.material.diffuse_map);
  EXPECT_EQ(object.mesh.vertex(object.mesh.data().triangles[0][2]).uv, vec2(0.5f, 0.25f));
}

TEST_F(Ply, IsRefusedWhereItsHeaderLies) {
  EXPECT_THAT(refusal("a.ply", replaced(kPly, "vertex 4", "vertex 2000000000") + kPlyVertices),
              HasSubstr("too short"));
  EXPECT_THAT(refusal("a.ply", kPly + kPlyVertices + "3 0 1 4\n"),
              HasSubstr("a.ply:15: there is no vertex 4"));
  EXPECT_THAT(refusal("a.ply", kPly + replaced(kPlyVertices, "7", "7 7") + "3 0 1 2\n"),
              HasSubstr("a.ply:11"));
}

TEST_F(Ply, HasAlphaUnlessThatIsZeroEverywhere) {
  const auto with_alpha = [&](const std::string& alpha) {
    const std::string header =
        replaced(kPly, "uchar quality",
                 "uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha");
    return load("a.ply", header + replaced(kPlyVertices, "7", "255 0 0 " + alpha) + "3 0 1 2\n")
        .objects.at(0);
  };
  EXPECT_TRUE(near(with_alpha("51").mesh.vertex(0).color, vec4(1, 0, 0, 0.2f)));
  EXPECT_EQ(with_alpha("51").material.alpha, AlphaMode::blend);
  EXPECT_EQ(with_alpha("0").mesh.vertex(0).color.a, 1);
  EXPECT_EQ(with_alpha("255").material.alpha, AlphaMode::ignore);
}

TEST_F(Ply, ColoursEachEdge) {
  const std::string edges =
      "element edge 2\nproperty int vertex1\nproperty int vertex2\nproperty uchar red\nproperty "
      "uchar green\nproperty uchar blue\nend_header";
  const Model model = load("a.ply", replaced(kPly, "end_header", edges) + kPlyVertices +
                                        "3 0 1 2\n0 1 255 0 0\n1 2 0 0 255\n");
  const Mesh lines = model.objects.at(1).mesh;
  EXPECT_EQ(lines.vertex(lines.data().lines.at(0)[1]).color, vec4(1, 0, 0, 1));
  EXPECT_EQ(lines.vertex(lines.data().lines.at(1)[0]).color, vec4(0, 0, 1, 1));
}

}  // namespace
}  // namespace test
