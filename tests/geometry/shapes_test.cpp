#include <rasterizer/geometry/edges.hpp>
#include <rasterizer/geometry/triangulate.hpp>
#include <tests/support/drawing.hpp>

namespace test {
namespace {

float enclosed_volume(const MeshData& mesh) {
  float volume = 0;
  for (const auto [a, b, c] : mesh.triangles)
    volume += dot(mesh.positions[a], cross(mesh.positions[b], mesh.positions[c])) / 6;
  return volume;
}

TEST(Shapes, AreClosedAndEncloseTheirVolumes) {
  for (const auto& [mesh, volume] : {std::pair(shapes::cube(3), 8.0f),
                                     {shapes::sphere(96), 4 * kPi / 3},
                                     {shapes::cylinder(96), 2 * kPi},
                                     {shapes::torus(96, 0.25f), 2 * kPi * kPi / 16}}) {
    EXPECT_NEAR(enclosed_volume(mesh.data()) / volume, 1, 0.005);
    EXPECT_THAT(Edges(mesh.data()).signed_counts([](std::size_t) { return 1; }), testing::Each(0));
  }
}

TEST(Shapes, HaveNormalsThatMatchTheirFaces) {
  for (const Mesh& mesh : {shapes::plane(), shapes::cube(), shapes::sphere(), shapes::cylinder(),
                           shapes::torus(), shapes::torus_knot()}) {
    const MeshData& data = mesh.data();
    for (const auto [a, b, c] : data.triangles) {
      ASSERT_GT(dot(face_normal(data.positions[a], data.positions[b], data.positions[c]),
                    data.normals[a]),
                0.95f);
    }
  }
}

TEST(VertexNormals, KeepEdgesSharperThanTheCreaseAngle) {
  const MeshData sharp = with_vertex_normals(shapes::cube().data(), 80);
  const MeshData round = with_vertex_normals(shapes::cube().data(), 100);
  for (std::size_t v = 0; v < 24; ++v) {
    EXPECT_TRUE(near(sharp.normals[v], shapes::cube().data().normals[v]));
    EXPECT_TRUE(near(round.normals[v], normalize(round.positions[v])));
  }
}

TEST(Triangulate, CoversAConcavePolygonFromAnyCorner) {
  const std::vector<vec3> ell{{2, 1, 0}, {1, 1, 0}, {1, 2, 0}, {0, 2, 0}, {0, 0, 0}, {2, 0, 0}};
  std::vector<std::uint32_t> corners{0, 1, 2, 3, 4, 5};
  for (int turn = 0; turn < 6; ++turn, std::ranges::rotate(corners, corners.begin() + 1)) {
    std::vector<Triangle> triangles;
    ASSERT_EQ(detail::triangulate(ell, corners, triangles), detail::Triangulation::exact);
    float area = 0;
    for (const auto [a, b, c] : triangles)
      area += length(cross(ell[b] - ell[a], ell[c] - ell[a])) / 2;
    EXPECT_EQ(area, 3);
  }
}

TEST(Mesh, RefusesWrongIndicesAndLengths) {
  EXPECT_THAT(error_of([] { return Mesh({.positions = {vec3(0)}, .triangles = {{0, 0, 1}}}); }),
              testing::HasSubstr("triangle 0 names vertex 1"));
  EXPECT_THAT(error_of([] { return Mesh({.positions = {vec3(0)}, .uvs = {vec2(0), vec2(0)}}); }),
              testing::HasSubstr("has 2 uvs"));
}

}  // namespace
}  // namespace test
