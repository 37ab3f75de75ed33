#include <tests/support/drawing.hpp>

namespace test {
namespace {

ON_BOTH_PIPELINES(DepthStencil);

TEST_P(DepthStencil, HasTheEightComparisons) {
  // As in OpenGL, the three bits of a comparison's number stand for less, equal and greater.
  for (int test = 0; test < 8; ++test) {
    for (int side = 0; side < 3; ++side) {
      const auto compare = static_cast<Compare>(test);
      const auto reference = static_cast<std::uint8_t>(1 + side);
      for (const DrawState& state :
           {DrawState{.depth = {.test = compare}},
            DrawState{.depth = {.test = Compare::always},
                      .stencil = {.test = compare, .reference = reference}}}) {
        Framebuffer frame = target(2, 2);
        frame.clear_only({.depth = 0.5f, .stencil = 2});
        draw_pixels(frame, cover(0.25f * to_real(reference)), state);
        EXPECT_EQ(frame.color().get(0, 0).r, test >> side & 1) << test << " " << side;
      }
    }
  }
}

TEST_P(DepthStencil, HasTheEightOperationsAndAWriteMask) {
  const auto after = [](int op, std::uint8_t before, std::uint8_t mask) {
    Framebuffer frame = target(2, 2);
    frame.clear_only({.stencil = before});
    draw_pixels(
        frame, cover(0.5f),
        {.stencil = {.reference = 7, .pass = static_cast<StencilOp>(op), .write_mask = mask}});
    return frame.stencil()(1, 1);
  };
  const std::array from_0{0, 0, 7, 1, 0, 255, 1, 255};
  const std::array from_255{255, 0, 7, 255, 254, 0, 0, 254};
  for (int op = 0; op < 8; ++op) {
    EXPECT_EQ(after(op, 0, 255), from_0[op]);
    EXPECT_EQ(after(op, 255, 255), from_255[op]);
    EXPECT_EQ(after(op, 255, 15), from_255[op] | 240);
  }
}

TEST_P(DepthStencil, ShowsTheNearerOfTwoExtremesInEitherOrder) {
  const Mesh nearer = cover(0.005f, {1, 0, 0, 1});
  const Mesh further = cover(0.995f, {0, 1, 0, 1});
  for (const auto& [first, second] : {std::pair(nearer, further), std::pair(further, nearer)}) {
    Framebuffer frame = target(2, 2);
    draw_pixels(frame, first, {});
    EXPECT_EQ(frame.color().get(0, 0), first.data().colors[0]);
    draw_pixels(frame, second, {});
    EXPECT_EQ(frame.color().get(0, 0), vec4(1, 0, 0, 1));
  }
}

TEST_P(DepthStencil, OffsetsBySlopeAndUnits) {
  Framebuffer frame = target(4, 4);
  draw_pixels(frame, triangle({0, 0, 0}, {0, 8, 0}, {8, 0, 0.5f}),
              {.depth = {.offset_slope = 2, .offset_units = 0x1p20f}});
  EXPECT_FLOAT_EQ(frame.depth()(1, 0), 1.5f / 16 + 2.0f / 16 + 0.125f);
}

TEST_P(DepthStencil, LeavesDepthAloneWithoutWrite) {
  Framebuffer frame = target(2, 2);
  draw_pixels(frame, cover(0.5f), {.depth = {.write = false}});
  EXPECT_EQ(frame.depth()(0, 0), 1);
  EXPECT_EQ(frame.color().get(0, 0), vec4(1));
}

}  // namespace
}  // namespace test
