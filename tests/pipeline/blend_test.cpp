#include <tests/support/drawing.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

ON_BOTH_PIPELINES(Blending);

TEST_P(Blending, MixesInLinearLight) {
  for (const auto& [format, level] :
       {std::pair(ColorFormat::srgb8, 137), {ColorFormat::linear8, 64}}) {
    Framebuffer frame = target(2, 2, format);
    draw_pixels(frame, cover(0.5f, {1, 1, 1, 0.25f}), {.blend = kBlendOver});
    EXPECT_EQ(frame.color().rgba8(0, 0), Rgba8(level, level, level, 255));
  }
}

TEST_P(Blending, ClampsEachChannelAndMixesWithinALevel) {
  Random random(7);
  Framebuffer frame = target(2, 2, ColorFormat::linear8);
  for (int i = 0; i < 300; ++i) {
    const vec4 source(random.point(-0.5f, 1.5f), random.between(-0.5f, 1.5f));
    frame.clear(vec4(random.point(0, 1), random.between(0, 1)));
    const vec4 before(frame.color().rgba8(0, 0));
    draw_pixels(frame, cover(0.5f, source), {.blend = kBlendOver});
    const vec4 added = 255.0f * glm::clamp(vec4(xyz(source), 1), 0.0f, 1.0f);
    const vec4 expected = glm::mix(before, added, std::clamp(source.w, 0.0f, 1.0f));
    // Half a level for rounding the source, half for the result, and a 15-bit weight.
    for (int k = 0; k < 4; ++k) ASSERT_NEAR(frame.color().rgba8(0, 0)[k], expected[k], 1.01f) << i;
  }
}

TEST_P(Blending, PassesOneInAFloatTarget) {
  Framebuffer frame = target(2, 2, ColorFormat::float32);
  frame.clear({1, 2, 3, 1});
  draw_pixels(frame, cover(0.5f, {10, 10, 10, 0}),
              {.blend = kBlendAdd, .color_mask = {.green = false}});
  EXPECT_EQ(frame.color().get(0, 0), vec4(11, 2, 13, 1));
}

TEST_P(Blending, ReplacesAnInfiniteColour) {
  Framebuffer frame = target(2, 2, ColorFormat::float32);
  frame.clear(vec4(INFINITY));
  draw_pixels(frame, cover(0.5f), {});
  EXPECT_EQ(frame.color().get(0, 0), vec4(1));
}

TEST_P(Blending, AddingNothingKeepsEverySrgbLevel) {
  Framebuffer frame = target(2, 2, ColorFormat::srgb8);
  for (int level = 0; level < 256; ++level) {
    frame.clear(vec4(decode_srgb(to_real(level) / 255)));
    draw_pixels(frame, cover(0.5f, vec4(0)), {.blend = kBlendAdd});
    ASSERT_EQ(frame.color().rgba8(0, 0).r, level);
  }
}

}  // namespace
}  // namespace test
