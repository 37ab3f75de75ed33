#include <algorithm>
#include <bit>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/fast_clear.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/fast/streaming.hpp>

namespace rasterizer::detail {
namespace {

template <class T>
void fill_area(Grid<T>& grid, const Rect& area, T value) {
  for (int y = area.y; y < area.bottom(); ++y) std::fill_n(&grid(area.x, y), area.width, value);
}

}  // namespace

void begin_fast_clears(Buffers& buffers) {
  const auto tiles = [](int pixels) { return (pixels + kTileSize - 1) / kTileSize; };
  buffers.fast_clears.emplace(tiles(buffers.depth.width()), tiles(buffers.depth.height()));
}

void end_fast_clears(Buffers& buffers) {
  if (!buffers.fast_clears) return;
  const Grid<Clear>& clears = *buffers.fast_clears;
  const Rect whole{0, 0, buffers.depth.width(), buffers.depth.height()};
  for (int row = 0; row < clears.height(); ++row) {
    for (int column = 0; column < clears.width(); ++column) {
      const Rect tile{column * kTileSize, row * kTileSize, kTileSize, kTileSize};
      fill_rows(buffers, buffers.color, intersection(tile, whole), clears(column, row));
    }
  }
  buffers.fast_clears.reset();
}

void fill_rows(Buffers& buffers, Image& color, const Rect& area, const Clear& clear) {
  if (clear.depth) fill_area(buffers.depth, area, *clear.depth);
  if (clear.stencil) fill_area(buffers.stencil, area, *clear.stencil);
  if (!clear.color) return;
  if (color.format() == ColorFormat::float32) return fill_area(color.floats(), area, *clear.color);
  const std::int32_t packed = pack_color(*clear.color, color.format() == ColorFormat::srgb8);
  Grid<Rgba8>& pixels = color.bytes();
  if (!is_worth_streaming(pixels)) return fill_area(pixels, area, std::bit_cast<Rgba8>(packed));
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += kLanes) stream(packed, &pixels(x, y));
  }
  hwy::FlushStream();
}

}  // namespace rasterizer::detail
