#include <rasterizer/math/blocks.hpp>
#include <tests/support/mesa.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

/// What Mesa's bound texture gives for one coordinate.
vec3 mesa_sample(const Mesa& mesa, GLenum target, vec3 coordinate) {
  glEnable(target);
  glDisable(GL_DEPTH_TEST);
  for (const GLenum use : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
    glTexParameteri(target, use, GL_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
    glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
  glTexCoord3f(coordinate.x, coordinate.y, coordinate.z);
  glRectf(-1, -1, 1, 1);
  return mesa.color().get(0, 0);
}

vec3 first_lane(const Vec3<Lanes>& v) {
  return {detail::spill(v.x)[0], detail::spill(v.y)[0], detail::spill(v.z)[0]};
}

TEST(CubeMap, MixesEquallyOnAnEdge) {
  std::vector<Image> faces(6, Image(1, 1));
  faces[0].set(0, 0, {1, 0, 0, 1});
  faces[4].set(0, 0, {0, 0, 1, 1});
  EXPECT_TRUE(near(Environment::cube(faces).sample(vec3(1, 0, 1)), vec3(0.5f, 0, 0.5f), 0.005f));
}

TEST(CubeMap, AgreesWithMesaAlsoAcrossEdges) {
  const Mesa mesa(1, 1);
  Random random(1);
  std::vector<Image> faces(6, Image(4, 4, ColorFormat::linear8));
  for (GLenum name = GL_TEXTURE_CUBE_MAP_POSITIVE_X; Image & face : faces) {
    for (Rgba8& texel : face.bytes().values()) texel = Rgba8(random.point(0, 255), 255);
    glTexImage2D(name++, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &face.bytes()(0, 0));
  }
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  const Environment ours = Environment::cube(faces);
  for (int k = 0; k < 200; ++k) {
    const vec3 direction = random.direction();
    const vec3 theirs = mesa_sample(mesa, GL_TEXTURE_CUBE_MAP, direction);
    EXPECT_TRUE(near(ours.sample(direction), theirs, 0.01f));
    EXPECT_TRUE(near(first_lane(ours.sample(Vec3<Lanes>(direction))), theirs, 0.01f));
  }
}

TEST(SphereMap, IsAMirrorBallSeenFromPlusZ) {
  Image places(64, 64, ColorFormat::float32);
  for (int k = 0; k < 64 * 64; ++k)
    places.set(k % 64, 63 - k / 64, {(glm::vec2(k % 64, k / 64) + 0.5f) / 64.0f, 0, 1});
  Random random(2);
  for (int k = 0; k < 50; ++k) {
    const vec3 r = random.direction();
    const float m = 2 * length(r + vec3(0, 0, 1));  // As in OpenGL's GL_SPHERE_MAP.
    EXPECT_TRUE(near(vec2(Environment::sphere(places).sample(r)), vec2(r) / m + 0.5f, 0.008f));
  }
}

TEST(StoredTexture3D, AgreesWithMesa) {
  const Mesa mesa(1, 1);
  const auto color = [](vec3 p) {
    return vec4(0.5f + 0.5f * glm::sin(9.0f * vec3(p.x + p.y, p.y * p.z, p.z - p.x)), 1);
  };
  std::vector<vec4> texels(std::size_t{4} * 3 * 5);
  for (int k = 0; vec4 & texel : texels) {
    texel = color((vec3(k % 4, k / 4 % 3, k / 12) + 0.5f) / vec3(4, 3, 5));
    ++k;
  }
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 4, 3, 5, 0, GL_RGBA, GL_FLOAT, texels.data());
  const Texture3D ours({4, 3, 5}, color);
  Random random(3);
  for (int k = 0; k < 100; ++k) {
    const vec3 point = random.point(-0.2f, 1.2f);
    const vec3 theirs = mesa_sample(mesa, GL_TEXTURE_3D, point);
    EXPECT_TRUE(near(xyz(ours.sample(point)), theirs, 0.012f));
    EXPECT_TRUE(near(first_lane(xyz(ours.sample(Vec3<Lanes>(point)))), theirs, 0.012f));
  }
}

TEST(PerlinNoise, IsTheFadedSumOfEightRamps) {
  Random random(4);
  for (int k = 0; k < 200; ++k) {
    const vec3 point = random.point(-20, 20);
    double sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
      const vec3 lattice = glm::floor(point) + vec3(corner & 1, corner >> 1 & 1, corner >> 2);
      const vec3 t = 1.0f - glm::abs(point - lattice);
      const vec3 weights = t * t * t * (6.0f * t * t - 15.0f * t + 10.0f);
      EXPECT_NEAR(length(lattice_gradient(lattice)), 1, 1e-5);
      sum += weights.x * weights.y * weights.z * dot(lattice_gradient(lattice), point - lattice);
    }
    EXPECT_NEAR(perlin_noise(point), sum, 1e-5);
    EXPECT_NEAR(detail::spill(perlin_noise(Vec3<Lanes>(point)))[0], sum, 1e-5);
    EXPECT_EQ(perlin_noise(glm::floor(point)), 0);
    EXPECT_NEAR(turbulence(point, 3),
                std::abs(sum) + std::abs(perlin_noise(2.0f * point)) / 2 +
                    std::abs(perlin_noise(4.0f * point)) / 4,
                1e-5);
  }
}

TEST(MarbleAndWood, AreASineAndRingsBeforeTurbulence) {
  EXPECT_NEAR(marble(vec3(0.25f, 3.3f, 1.7f), 4, 0), 1, 1e-6);
  EXPECT_NEAR(wood(vec3(0.9f, 7.1f, 1.2f), 4, 0), 0.5f, 1e-6);
}

}  // namespace
}  // namespace test
