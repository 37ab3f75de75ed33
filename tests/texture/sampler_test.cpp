#include <tests/support/random.hpp>

namespace test {
namespace {

vec4 lane_zero(const Vec4<Lanes>& v) {
  return {detail::spill(v.x)[0], detail::spill(v.y)[0], detail::spill(v.z)[0],
          detail::spill(v.w)[0]};
}

TEST(MipChain, AveragesInLinearLight) {
  for (const auto& [format, low, high] :
       {std::tuple(ColorFormat::srgb8, 188, 188), {ColorFormat::linear8, 127, 128}}) {
    Image checker(2, 2, format);
    checker.set(0, 0, vec4(1));
    checker.set(1, 1, vec4(1));
    checker.set(0, 0, Texture(checker).texel(1, 0, 0));
    EXPECT_THAT(checker.rgba8(0, 0).r, testing::AllOf(testing::Ge(low), testing::Le(high)));
  }
}

TEST(MipChain, OfAnEvenSizeHoldsTheMeansOfFour) {
  Random random(2);
  const Image image = noise_image(random, 4, 2, ColorFormat::srgb8);
  const vec4 sum = image.get(2, 0) + image.get(3, 0) + image.get(2, 1) + image.get(3, 1);
  EXPECT_TRUE(near(Texture(image).texel(1, 1, 0), sum / 4.0f));
}

TEST(SampledImages, AreReadAsTheirTexturesAre) {
  for_random_cases(200, 9, [](Random& random, int size) -> std::string {
    const Image image =
        noise_image(random, size, 1 + random.below(5), random.up_to(ColorFormat::float32));
    const Sampler sampler{random.up_to(Filter::bilinear), random.up_to(Wrap::mirror),
                          random.up_to(Wrap::mirror)};
    const vec2 uv = random.point(-2, 2);
    const vec4 expected = sample_level(Texture(image), sampler, uv, 0);
    return near(sample(image, sampler, uv), expected) &&
                   near(lane_zero(sample(image, sampler, Vec2<Lanes>(uv))), expected, 1e-3f)
               ? ""
               : "they differ";
  });
}

TEST(MipChain, OfAnySizeEndsInTheMean) {
  Random random(1);
  const Image image = noise_image(random, 13, 7, ColorFormat::float32);
  vec4 sum(0);
  for (const vec4& pixel : image.floats().values()) sum += pixel;
  const Texture texture(image);
  ASSERT_EQ(texture.levels(), 4);
  EXPECT_TRUE(near(texture.texel(3, 0, 0), sum / 91.0f));
}

TEST(Sampler, NeverReadsOutside) {
  Image ramp(4, 1, ColorFormat::linear8);
  for (int x = 0; x < 4; ++x) ramp.bytes()(x, 0).r = static_cast<std::uint8_t>(x);
  const Texture texture(ramp);
  const auto expect_column = [&](float u, Wrap wrap, float low, float high) {
    const Sampler sampler{Filter::nearest, wrap, wrap};
    for (const vec4 color :
         {sample_level(texture, sampler, vec2(u, 0), 0),
          lane_zero(sample_level(texture, sampler, Vec2<Lanes>(u, 0.0f), 0.0f))}) {
      EXPECT_THAT(std::round(color.r * 255), testing::AllOf(testing::Ge(low), testing::Le(high)))
          << u;
    }
  };
  expect_column(1, Wrap::repeat, 0, 0);
  expect_column(-0.25f, Wrap::repeat, 3, 3);
  expect_column(1, Wrap::clamp, 3, 3);
  expect_column(-0.25f, Wrap::clamp, 0, 0);
  expect_column(1.3f, Wrap::mirror, 2, 2);
  for (const float u : {NAN, INFINITY, -INFINITY, 1e30f, -1e-30f}) {
    for (const Wrap wrap : {Wrap::repeat, Wrap::clamp, Wrap::mirror}) expect_column(u, wrap, 0, 3);
  }
}

TEST(Sampler, PacketsMatchSinglePixels) {
  for_random_cases(60, 40, [](Random& random, int size) -> std::string {
    const Texture texture(
        noise_image(random, size, 1 + random.below(40), random.up_to(ColorFormat::float32)));
    const Sampler sampler{random.up_to(Filter::trilinear), random.up_to(Wrap::mirror),
                          random.up_to(Wrap::mirror)};
    for (int trial = 0; trial < 50; ++trial) {
      const vec2 uv = random.point(-2, 2);
      const float level = random.between(-1, 7);
      const vec4 packet = lane_zero(sample_level(texture, sampler, Vec2<Lanes>(uv), level));
      if (const auto same = near(packet, sample_level(texture, sampler, uv, level), 2e-4f); !same)
        return same.message();
    }
    return "";
  });
}

}  // namespace
}  // namespace test
