#pragma once

#include <rasterizer/pipeline/fast/packet_tests.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/pipeline/scan.hpp>

namespace rasterizer::detail {

/// An edge function within one tile, in whole pixel steps: at least 0 where a pixel is inside.
struct TileEdge {
  std::int32_t at_first;  ///< At the first pixel of the first packet.
  std::int32_t per_x;
  std::int32_t per_y;
};

/// Find one triangle's pixels in one tile and test them.
struct ScanTask {
  const TriangleInTile* triangle;
  const PacketTests* tests;
  std::array<TileEdge, 3> edges;
  Rect packets;     ///< The packets to look at.
  Rect scissor;     ///< In the tile's pixels.
  bool scissored;   ///< Whether it cuts through those packets.
  bool all_inside;  ///< Whether the triangle covers them all.
};

/// Fills in the task's edges, packets and flags. False if the triangle misses `scissor`, which is
/// in the framebuffer's pixels and lies within the tile.
RASTERIZER_INLINE bool plan_scan(const ScreenTriangle& corners, const Rect& scissor,
                                 const Rect& tile, ScanTask& task) {
  const Rect box =
      intersection(bounding_box(corners[0].point, corners[1].point, corners[2].point), scissor);
  if (box.empty()) return false;
  const Rect pixels = Rect::between(box.x & -kPacketWidth, box.y & -kPacketHeight,
                                    (box.right() + kPacketWidth - 1) & -kPacketWidth,
                                    (box.bottom() + kPacketHeight - 1) & -kPacketHeight);
  task.packets = {(pixels.x - tile.x) / kPacketWidth, (pixels.y - tile.y) / kPacketHeight,
                  pixels.width / kPacketWidth, pixels.height / kPacketHeight};
  task.scissor = {scissor.x - tile.x, scissor.y - tile.y, scissor.width, scissor.height};
  task.scissored = intersection(pixels, scissor) != pixels;
  task.all_inside = !task.scissored;

  // An edge function needs 64 bits, but only 32 where its edge crosses the tile. One that has the
  // same sign all over is either the end of the triangle or of no further interest.
  bool touches = true;
#pragma GCC unroll 3
  for (std::size_t k = 0; k < 3; ++k) {
    const SubpixelPoint a = corners[k].point;
    const SubpixelPoint b = corners[k == 2 ? 0 : k + 1].point;
    const std::int64_t exact = edge_function(a, b, pixel_center(pixels.x, pixels.y));
    const std::int64_t value = (exact - (is_top_left(a, b) ? 0 : 1)) >> kSubpixelBits;
    const std::int32_t across = (a.y - b.y) * (pixels.width - 1);
    const std::int32_t down = (b.x - a.x) * (pixels.height - 1);
    const bool inside = value + std::min(across, 0) + std::min(down, 0) >= 0;
    touches = touches && value + std::max(across, 0) + std::max(down, 0) >= 0;
    task.all_inside = task.all_inside && inside;
    const std::int32_t keep = inside ? 0 : -1;
    task.edges[k] = {static_cast<std::int32_t>(value) & keep, (a.y - b.y) & keep,
                     (b.x - a.x) & keep};
  }
  return touches;
}

/// The scan converter for a mode. It lists the packets with pixels that passed and counts them;
/// `live` needs room for one more than a tile's.
decltype(PacketTests::scan) scan_function(const TestMode& mode);

}  // namespace rasterizer::detail
