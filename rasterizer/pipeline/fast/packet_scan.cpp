// Scan conversion, a packet at a time. It gives exactly the pixels that `covers` gives.

#include <bit>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/fast/packet_scan.hpp>

namespace rasterizer::detail {
namespace {

/// For each row of packets, the first one that the triangle may touch and the one after the last.
struct Spans {
  std::array<std::int32_t, kPacketsDown> first;
  std::array<std::int32_t, kPacketsDown> end;
};

/// Solves each edge function for x, with a row of packets in each lane.
RASTERIZER_INLINE void find_spans(const ScanTask& task, Spans& spans) {
  for (int row = 0; row < task.packets.height; row += kLanes) {
    Lanes left = 0.0f;
    Lanes right = to_real(task.packets.width * kPacketWidth - 1);
    for (const TileEdge& edge : task.edges) {
      const IntLanes y =
          (IntLanes::indices() + row) * kPacketHeight + (edge.per_y > 0 ? kPacketHeight - 1 : 0);
      const Lanes crossing = to_real(y * edge.per_y + edge.at_first) * (-1 / to_real(edge.per_x));
      left = select(LaneMask(edge.per_x > 0), max(left, crossing + 0.99f), left);
      right = select(LaneMask(edge.per_x < 0), min(right, crossing + 0.01f), right);
    }
    const auto packet = [](Lanes x) {
      return round_to_int(floor(clamp(x, -1.0f, kTileSize) * (1.0f / kPacketWidth)));
    };
    packet(left).store(&spans.first[static_cast<std::size_t>(row)]);
    (packet(right) + 1).store(&spans.end[static_cast<std::size_t>(row)]);
  }
}

/// How a triangle lies over the packets that are to be looked at.
enum class Extent { narrow, wide, all_over };

template <Extent kExtent>
RASTERIZER_INLINE ScanResult scan(const TestMode& mode, const ScanTask& task, Tile& __restrict tile,
                                  LivePacket* __restrict live) {
  const Rect packets = task.packets;
  const StencilState stencil = task.tests->stencil;
  const TriangleInTile& triangle = *task.triangle;
  constexpr bool kWide = kExtent == Extent::wide;
  const ScreenPlane depth_plane = triangle.depth;
  const DepthClamp depth_clamp = triangle.depth_clamp;
  Spans spans;
  if (kWide) find_spans(task, spans);

  const auto [edge0, edge1, edge2] = task.edges;
  const auto in_packet = [](const TileEdge& e) { return lane_x() * e.per_x + lane_y() * e.per_y; };
  const IntLanes lanes0 = in_packet(edge0);
  const IntLanes lanes1 = in_packet(edge1);
  const IntLanes lanes2 = in_packet(edge2);

  ScanResult found{};
  for (int row = 0; row < packets.height; ++row) {
    const int first = kWide ? spans.first[static_cast<std::size_t>(row)] : 0;
    const int end = kWide ? spans.end[static_cast<std::size_t>(row)] : packets.width;
    if (first >= end) continue;
    const auto at_start = [&](const TileEdge& e) {
      return e.at_first + first * kPacketWidth * e.per_x + row * kPacketHeight * e.per_y;
    };
    IntLanes e0 = lanes0 + at_start(edge0);
    IntLanes e1 = lanes1 + at_start(edge1);
    IntLanes e2 = lanes2 + at_start(edge2);
    auto packet = static_cast<std::size_t>((packets.y + row) * kPacketsAcross + packets.x + first);
    Vec2<Lanes> offset = triangle.offset(packet);

    for (int column = first; column < end; ++column, ++packet) {
      const Lanes depth = clamp_depth(depth_plane.at(offset), depth_clamp);
      LaneMask covered = depth <= 1.0f;
      if constexpr (kExtent != Extent::all_over) {
        IntLanes signs = e0 | e1 | e2;
        if (task.scissored) [[unlikely]] {
          const IntLanes x = lane_x() + ((packets.x + column) * kPacketWidth - task.scissor.x);
          const IntLanes y = lane_y() + ((packets.y + row) * kPacketHeight - task.scissor.y);
          signs = signs | x | y | (task.scissor.width - 1 - x) | (task.scissor.height - 1 - y);
        }
        covered = covered && signs > -1;
        e0 += edge0.per_x * kPacketWidth;
        e1 += edge1.per_x * kPacketWidth;
        e2 += edge2.per_x * kPacketWidth;
      }
      offset.x += kPacketWidth;

      const LaneMask passed = test_packet(mode, stencil, covered, depth, tile, packet);
      if (!mode.is_shaded) continue;
      // In a large triangle a branch is well predicted, and the next packet need not wait for this
      // one.
      const auto lanes = static_cast<std::uint32_t>(std::popcount(bits_of(passed)));
      if (kExtent != Extent::narrow && lanes == 0) continue;
      live[found.packets] = {passed, static_cast<std::uint16_t>(packet)};
      found.packets += kExtent != Extent::narrow || lanes != 0 ? 1 : 0;
      found.fragments += lanes;
    }
  }
  return found;
}

template <TestMode kMode>
RASTERIZER_FLATTEN ScanResult scan_in_mode(const ScanTask& task, Tile& tile, LivePacket* live) {
  if (task.packets.width <= 4) return scan<Extent::narrow>(kMode, task, tile, live);
  return task.all_inside ? scan<Extent::all_over>(kMode, task, tile, live)
                         : scan<Extent::wide>(kMode, task, tile, live);
}

RASTERIZER_FLATTEN ScanResult scan_in_any_mode(const ScanTask& task, Tile& tile, LivePacket* live) {
  const TestMode mode = task.tests->mode;
  return task.packets.width <= 4 ? scan<Extent::narrow>(mode, task, tile, live)
                                 : scan<Extent::wide>(mode, task, tile, live);
}

template <TestMode... kModes>
decltype(PacketTests::scan) choose(const TestMode& mode) {
  decltype(PacketTests::scan) chosen = scan_in_any_mode;
  ((chosen = mode == kModes ? scan_in_mode<kModes> : chosen), ...);
  return chosen;
}

constexpr TestMode counting(StencilOp depth_fail, StencilOp pass) {
  return {Compare::less, false, Compare::always, StencilOp::keep, depth_fail, pass, false};
}

}  // namespace

decltype(PacketTests::scan) scan_function(const TestMode& mode) {
  using enum Compare;
  using enum StencilOp;
  return choose<
      TestMode{less, true},                                                   // Opaque surfaces.
      TestMode{less, false},                                                  // Transparent ones.
      TestMode{always, false},                                                // Overlays.
      TestMode{.depth_test = less, .depth_write = true, .is_shaded = false},  // Shadow maps.
      counting(increment_wrap, keep),                                         // Shadow volumes.
      counting(decrement_wrap, keep), TestMode{equal, false, equal, keep, keep, increment_wrap}>(
      mode);  // A light's pass.
}

}  // namespace rasterizer::detail
