// OpenGL's pixel ownership test. What is drawn at a pixel that is not owned is undefined, which
// lets both pipelines skip its shading. `diagnose` tries many pictures, and looks at few of their
// pixels.
#pragma once

#include <span>
#include <vector>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterizer::detail {

class OwnedPixels {
 public:
  /// Each flag stands for a square of pixels with this side. They are owned unless it is 0.
  OwnedPixels(const Grid<std::uint8_t>& flags, int side);

  bool owns(int x, int y) const { return pixels_(x, y) != 0; }

  /// Leaves only the owned lanes of a tile's packets, and moves those that have any to the front.
  std::span<LivePacket> keep(const Rect& tile, std::span<LivePacket> packets) const;

 private:
  Grid<std::uint8_t> pixels_;
  Grid<std::array<std::uint16_t, kPacketsPerTile>> lanes_;  ///< For each tile.
};

}  // namespace rasterizer::detail
