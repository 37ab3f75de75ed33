#include <tests/support/random.hpp>

namespace test {
namespace {

float first(Lanes x) { return detail::spill(x)[0]; }

TEST(Lanes, FunctionsMatchTheStandardLibrary) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const float x = random.between(-20, 20);
    const float base = random.between(0, 1);
    const float exponent = random.coin() ? to_real(random.below(300)) : random.between(0, 300);
    EXPECT_NEAR(first(exp2(Lanes(x))) / std::exp2(x), 1, 1e-5);
    EXPECT_NEAR(first(log2(Lanes(std::exp2(x)))), x, 2e-5);
    EXPECT_NEAR(first(sin(Lanes(x))), std::sin(x), 2e-5);
    EXPECT_NEAR(first(inverse_sqrt(Lanes(std::exp2(x)))) * std::exp2(x / 2), 1, 1e-6);
    EXPECT_NEAR(first(pow(Lanes(base), Lanes(exponent))), std::pow(base, exponent), 1e-4);
  }
}

TEST(Lanes, PowersOfZeroAreZeroOrOne) {
  EXPECT_EQ(first(pow(Lanes(0.0f), Lanes(0.0f))), 1);
  EXPECT_EQ(first(pow(Lanes(0.0f), Lanes(0.01f))), 0);
  EXPECT_EQ(first(pow(Lanes(0.0f), Lanes(32.0f))), 0);
}

TEST(Srgb, MatchesTheStandardAtKnownPoints) {
  EXPECT_NEAR(encode_srgb(0.5f), 0.73536, 1e-5);
  EXPECT_NEAR(decode_srgb(0.5f), 0.21404, 1e-5);
  for (int level = 0; level < 256; ++level) {
    const float encoded = to_real(level) / 255;
    EXPECT_NEAR(encode_srgb(first(decode_srgb(Lanes(encoded)))) * 255, level, 0.07);
    EXPECT_NEAR(first(encode_srgb(Lanes(decode_srgb(encoded)))) * 255, level, 0.35);
  }
}

TEST(Transform, ScalesThenRotatesAboutEachAxisThenTranslates) {
  const glm::mat4 model = Placement{{2, 3, 4}, {90, 90, 0}, {10, 0, 0}}.matrix();
  EXPECT_TRUE(near(transform(model, vec3(0, 1, 0)), vec4(13, 0, 0, 1)));
}

TEST(Transform, KeepsNormalsPerpendicularAndOutward) {
  const glm::mat4 model = Placement{{-2, 1, 1}}.matrix();
  EXPECT_TRUE(is_mirroring(model));
  EXPECT_TRUE(near(normalize(normal_matrix(model) * vec3(1, 1, 0)), normalize(vec3(-0.5f, 1, 0))));
}

}  // namespace
}  // namespace test
