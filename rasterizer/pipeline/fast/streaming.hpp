// Non-temporal stores. An ordinary store first reads its cache line from memory, and pushes another
// line out of the cache. A frame that is too large to stay there gains nothing from either.
#pragma once

#include <hwy/cache_control.h>

#include <rasterizer/math/lanes.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterizer::detail {

/// Whether a buffer of 32-bit pixels is that large, and each of its rows starts on a cache line.
template <class T>
bool is_worth_streaming(const Grid<T>& grid) {
  constexpr int kPixelsPerLine = 16;
  constexpr int kFewestPixels = 1 << 20;
  return HWY_ARCH_X86 && grid.width() % kPixelsPerLine == 0 &&
         grid.width() * grid.height() > kFewestPixels;
}

/// `to` must be aligned like a register. Other threads see the pixels after `hwy::FlushStream`.
RASTERIZER_INLINE void stream(IntLanes pixels, void* to) {
  Stream(pixels.raw(), kI32, static_cast<std::int32_t*>(to));
}

}  // namespace rasterizer::detail
