#include <tests/support/drawing.hpp>

namespace test {
namespace {

TEST(Projection, FollowsItsFormulas) {
  const Bounds box{vec3(-2), vec3(2)};
  EXPECT_TRUE(near(project_uv({1, -1, 2}, box, Projection::planar), vec2(0.75f, 0.25f)));
  EXPECT_TRUE(near(project_uv({1, 1, 0}, box, Projection::cylindrical), vec2(0.75f, 0.75f)));
  EXPECT_TRUE(near(project_uv({0, 0.5f, 0.5f}, box, Projection::spherical), vec2(0.5f, 0.75f)));
}

TEST(Projection, SmearsNoTriangleAcrossTheSeamOrAPole) {
  MeshData ball = shapes::sphere(16).data();
  for (vec3& p : ball.positions) p = transform(Placement{.rotate = {0, 10, 0}}.matrix(), p);
  for (const Projection projection : {Projection::cylindrical, Projection::spherical}) {
    const MeshData mesh = with_projected_uvs(ball, projection);
    for (const auto [a, b, c] : mesh.triangles) {
      const auto [low, high] = std::minmax({mesh.uvs[a].x, mesh.uvs[b].x, mesh.uvs[c].x});
      EXPECT_NEAR(high - low, 1.0f / 16, 1e-3f);
    }
  }
}

TEST(LightUvs, NeverOverlap) {
  for (const MeshData& mesh : {shapes::cube().data(), shapes::cylinder(8).data(),
                               shapes::torus(8).data(), with_light_uvs(shapes::sphere(8).data())}) {
    MeshData flat{.triangles = mesh.triangles};
    for (const vec2 uv : mesh.light_uvs) flat.positions.emplace_back(128.0f * uv, 0.5f);
    Framebuffer frame(128, 128);
    draw_pixels(frame, Mesh(flat), kCount);
    EXPECT_EQ(std::ranges::max(frame.stencil().values()), 1);
  }
}

TEST(Tangents, FollowUAndKnowMirroring) {
  const MeshData mesh = with_tangents({.positions = {{-1, 0, 0}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}},
                                       .uvs = {{0, 0}, {1, 0}, {0, 0}, {1, 1}},
                                       .triangles = {{0, 1, 3}, {1, 2, 3}}});
  for (const std::uint32_t v : mesh.triangles[0])
    EXPECT_TRUE(near(mesh.tangents[v], vec4(1, 0, 0, 1)));
  for (const std::uint32_t v : mesh.triangles[1])
    EXPECT_TRUE(near(mesh.tangents[v], vec4(-1, 0, 0, -1)));
}

TEST(Displacement, OfARampMakesASlope) {
  const MeshData mesh = displaced(shapes::plane(4).data(), [](vec2 uv) { return 2 * uv.x; });
  for (std::size_t v = 0; v < mesh.positions.size(); ++v) {
    EXPECT_NEAR(mesh.positions[v].y, mesh.positions[v].x + 1, 1e-6f);
    EXPECT_TRUE(near(mesh.normals[v], normalize(vec3(-1, 1, 0))));
  }
}

}  // namespace
}  // namespace test
