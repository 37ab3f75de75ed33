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
  Rect scissor;     ///< In the tile's pixels; needed only if the next is set.
  bool scissored;   ///< Whether it cuts through those packets.
  bool all_inside;  ///< Whether the triangle covers them all.
};

/// The scan converter for a mode. Unless that is a common one, it must be the tests' own.
/// It lists the packets with pixels that passed and counts them;
/// `live` needs room for one more than a tile's.
decltype(PacketTests::scan) scan_function(const TestMode& mode);

}  // namespace rasterizer::detail
