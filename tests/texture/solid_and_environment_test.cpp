#include <tests/support/random.hpp>

namespace test {
namespace {

TEST(CubeMap, MixesEquallyOnAnEdge) {
  std::vector<Image> faces(6, Image(1, 1));
  faces[0].set(0, 0, {1, 0, 0, 1});
  faces[4].set(0, 0, {0, 0, 1, 1});
  EXPECT_TRUE(near(Environment::cube(faces).sample(vec3(1, 0, 1)), vec3(0.5f, 0, 0.5f), 0.005f));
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
