#pragma once

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {

/// The twin of `blend` with kBlendOver, for linear8 pixels. It works in whole levels, with 16 bits
/// for each. A mix needs no clamping.
RASTERIZER_INLINE IntLanes blend_over_linear8(const Vec4<Lanes>& source, IntLanes stored) {
  constexpr std::int32_t kEven = 0x00ff00ff;
  const IntLanes added = pack_color<Lanes>({xyz(source), 1.0f}, false);
  const IntLanes alpha = round_to_int(saturate(source.w) * 32767.0f);
  const IntLanes weights = alpha | alpha << 16;
  return mix16(stored & kEven, added & kEven, weights) |
         mix16(stored >> 8 & kEven, added >> 8 & kEven, weights) << 8;
}

}  // namespace rasterizer::detail
