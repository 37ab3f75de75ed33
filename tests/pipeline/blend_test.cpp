#include <tests/support/drawing.hpp>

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
