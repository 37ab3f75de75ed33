// A fast clear, as a graphics card has it. Where a tile's depth or stencil is cleared and not drawn
// into, only the value is noted. Most programs never read those buffers, so it is never written.
#pragma once

#include <rasterizer/math/rect.hpp>
#include <rasterizer/pipeline/draw_call.hpp>

namespace rasterizer::detail {

/// From now on, the buffers' depth and stencil may be out of date.
void begin_fast_clears(Buffers& buffers);

/// Brings them up to date, and keeps them so: whoever reads them may hold on to a reference.
void end_fast_clears(Buffers& buffers);

/// Writes a clear into part of the buffers' rows, with `color` as the colour target.
void fill_rows(Buffers& buffers, Image& color, const Rect& area, const Clear& clear);

}  // namespace rasterizer::detail
