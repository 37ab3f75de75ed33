#pragma once

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {

/// The twin of `blend` with kBlendOver, for linear8 pixels. It works in whole levels, with 16 bits
/// for each: red and blue in one register, green and alpha in another. A mix needs no clamping.
RASTERIZER_INLINE IntLanes blend_over_linear8(const Vec4<Lanes>& source, IntLanes stored) {
  constexpr hn::ScalableTag<std::uint16_t> kHalves;
  const auto halves = [&](IntLanes x) { return BitCast(kHalves, x.raw()); };
  const auto whole = [](auto x) { return IntLanes(BitCast(kI32, x)); };

  // Adding 2^23 rounds a level into a float's low 16 bits. Positive floats are in the order of
  // their bits, and more of a processor's units can compare those.
  const auto level = [](Lanes x, float top) {
    return min(bits_of(mul_add(max(x, 0.0f), top, 0x1p23f)), bits_of(Lanes(top + 0x1p23f)));
  };
  const auto pair = [&](IntLanes low, IntLanes high) {
    return whole(OddEven(halves(high << 16), halves(low)));
  };
  const IntLanes red_blue = pair(level(source.x, 255), level(source.z, 255));
  const IntLanes green_alpha = pair(level(source.y, 255), 255);
  constexpr float kFullWeight = 32767;  // `mix16` takes its weight in 15 bits.
  const IntLanes alpha = level(source.w, kFullWeight);
  const IntLanes weights = pair(alpha, alpha);
  return mix16(stored & 0x00ff00ff, red_blue, weights) |
         mix16(whole(hn::ShiftRight<8>(halves(stored))), green_alpha, weights) << 8;
}

}  // namespace rasterizer::detail
