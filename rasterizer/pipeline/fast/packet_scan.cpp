// Scan conversion, a packet at a time. It gives exactly the pixels that `covers` gives.

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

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
  // A span runs from ceil(crossing) to floor(crossing). Each end moves outwards by this much of a
  // pixel, far more than a float's rounding within a tile, so that no covered pixel is lost.
  constexpr float kSlack = 0.01f;
  for (int row = 0; row < task.packets.height; row += kLanes) {
    Lanes left = 0.0f;
    Lanes right = to_real(task.packets.width * kPacketWidth - 1);
    for (const TileEdge& edge : task.edges) {
      const IntLanes y =
          (IntLanes::indices() + row) * kPacketHeight + (edge.per_y > 0 ? kPacketHeight - 1 : 0);
      const Lanes crossing = to_real(y * edge.per_y + edge.at_first) * (-1 / to_real(edge.per_x));
      left = select(LaneMask(edge.per_x > 0), max(left, crossing + (1 - kSlack)), left);
      right = select(LaneMask(edge.per_x < 0), min(right, crossing + kSlack), right);
    }
    const auto packet = [](Lanes x) {
      return round_to_int(floor(clamp(x, -1.0f, kTileSize) * (1.0f / kPacketWidth)));
    };
    packet(left).store(&spans.first[static_cast<std::size_t>(row)]);
    (packet(right) + 1).store(&spans.end[static_cast<std::size_t>(row)]);
  }
}

/// Keeps a packet if any lane passed, with no branch.
RASTERIZER_INLINE void list_packet(std::size_t packet, unsigned lanes, LivePacket* live,
                                   ScanResult& found) {
  live[found.packets] = live_packet(packet, lanes);
  found.packets += lanes != 0 ? 1 : 0;
  found.fragments += static_cast<std::uint32_t>(std::popcount(lanes));
}

/// For any triangle.
RASTERIZER_INLINE ScanResult scan_spans(const TestMode& mode, const ScanTask& task,
                                        Tile& __restrict tile, LivePacket* __restrict live) {
  const Rect packets = task.packets;
  const StencilState stencil = task.tests->stencil;
  const TriangleInTile& triangle = *task.triangle;
  const ScreenPlane depth_plane = triangle.depth;
  const FarLimit far_limit = triangle.far_limit;
  Spans spans;
  find_spans(task, spans);

  const auto [edge0, edge1, edge2] = task.edges;
  const auto in_packet = [](const TileEdge& e) { return lane_x() * e.per_x + lane_y() * e.per_y; };
  const IntLanes lanes0 = in_packet(edge0);
  const IntLanes lanes1 = in_packet(edge1);
  const IntLanes lanes2 = in_packet(edge2);

  ScanResult found{};
  for (int row = 0; row < packets.height; ++row) {
    const int first = spans.first[static_cast<std::size_t>(row)];
    const int end = spans.end[static_cast<std::size_t>(row)];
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
      const Lanes depth = depth_plane.at(offset);
      IntLanes signs = e0 | e1 | e2;
      if (task.scissored) [[unlikely]] {
        const IntLanes x = lane_x() + ((packets.x + column) * kPacketWidth - task.scissor.x);
        const IntLanes y = lane_y() + ((packets.y + row) * kPacketHeight - task.scissor.y);
        signs = signs | x | y | (task.scissor.width - 1 - x) | (task.scissor.height - 1 - y);
      }
      e0 += edge0.per_x * kPacketWidth;
      e1 += edge1.per_x * kPacketWidth;
      e2 += edge2.per_x * kPacketWidth;
      offset.x += kPacketWidth;
      const LaneMask covered = signs > -1 && !far_limit.excludes(depth);
      const LaneMask passed = test_packet(mode, stencil, covered, saturate(depth), tile, packet);
      if (mode.is_shaded) list_packet(packet, bits_of(passed), live, found);
    }
  }
  return found;
}

constexpr auto kWholeTile = [] {
  std::array<LivePacket, kPacketsPerTile> packets{};
  for (std::uint16_t index = 0; LivePacket & packet : packets) packet = {index++, kAllLanes};
  return packets;
}();

/// For a triangle that covers whole rows of the tile, in front of all that is there.
RASTERIZER_INLINE ScanResult scan_in_front(const TestMode& mode, const ScanTask& task,
                                           Tile& __restrict tile, LivePacket* __restrict live) {
  const ScreenPlane depth = task.triangle->depth;
  for (int row = task.packets.y; mode.depth_write && row < task.packets.bottom(); ++row) {
    auto packet = static_cast<std::size_t>(row) * kPacketsAcross;
    Vec2<Lanes> offset = task.triangle->offset(packet);
    for (int column = 0; column < kPacketsAcross; ++column, offset.x += kPacketWidth)
      tile.depth[packet++] = depth.at(offset);
  }
  if (!mode.is_shaded) return {};
  const auto count = static_cast<std::uint32_t>(task.packets.height * kPacketsAcross);
  std::copy_n(&kWholeTile[static_cast<std::size_t>(task.packets.y) * kPacketsAcross], count, live);
  return {count, count * kLanes};
}

/// For a triangle that covers all of its packets, and lies between the near and the far plane.
RASTERIZER_INLINE ScanResult scan_inside(const TestMode& mode, const ScanTask& task,
                                         Tile& __restrict tile, LivePacket* __restrict live) {
  const Rect packets = task.packets;
  const StencilState stencil = task.tests->stencil;
  const ScreenPlane depth = task.triangle->depth;
  std::array<std::uint16_t, kPacketsPerTile> lanes;
  for (int row = 0; row < packets.height; ++row) {
    auto packet = static_cast<std::size_t>((packets.y + row) * kPacketsAcross + packets.x);
    Vec2<Lanes> offset = task.triangle->offset(packet);
#pragma GCC unroll 4
    for (int column = 0; column < packets.width; ++column, ++packet, offset.x += kPacketWidth) {
      const LaneMask passed = test_packet(mode, stencil, true, depth.at(offset), tile, packet);
      if (mode.is_shaded) lanes[packet] = static_cast<std::uint16_t>(bits_of(passed));
    }
  }
  if (!mode.is_shaded) return {};

  if (packets.width * packets.height == kPacketsPerTile &&
      std::accumulate(lanes.begin(), lanes.end(), unsigned{kAllLanes}, std::bit_and<>()) ==
          kAllLanes) {
    std::ranges::copy(kWholeTile, live);
    return {kPacketsPerTile, kPacketsPerTile * kLanes};
  }
  ScanResult found{};
  for (int row = packets.y; row < packets.bottom(); ++row) {
    const auto first = static_cast<std::size_t>(row * kPacketsAcross + packets.x);
    for (std::size_t packet = first; packet < first + static_cast<std::size_t>(packets.width);
         ++packet)
      list_packet(packet, lanes[packet], live, found);
  }
  return found;
}

/// The least and the greatest depth in each lane. Rounding keeps a plane's depths in order along
/// each axis, so the corner packets hold the extremes.
RASTERIZER_INLINE std::pair<Lanes, Lanes> depth_range(const ScanTask& task) {
  const Rect& p = task.packets;
  const auto at = [&](int column, int row) {
    return task.triangle->depth.at(
        task.triangle->offset(static_cast<std::size_t>(row * kPacketsAcross + column)));
  };
  const Vec4<Lanes> corners(at(p.x, p.y), at(p.right() - 1, p.y), at(p.x, p.bottom() - 1),
                            at(p.right() - 1, p.bottom() - 1));
  return {min(min(corners.x, corners.y), min(corners.z, corners.w)),
          max(max(corners.x, corners.y), max(corners.z, corners.w))};
}

/// For a small triangle. One loop over all its packets ends only once, and a loop's end is a branch
/// that the processor cannot predict.
RASTERIZER_INLINE ScanResult scan_small(const TestMode& mode, const ScanTask& task,
                                        Tile& __restrict tile, LivePacket* __restrict live) {
  const Rect packets = task.packets;
  const StencilState stencil = task.tests->stencil;
  const TriangleInTile& triangle = *task.triangle;
  std::array<IntLanes, 3> values;
  std::array<std::array<std::int32_t, 3>, 2> steps;  // To the next packet, and to the next row.
  for (std::size_t k = 0; k < 3; ++k) {
    const TileEdge& e = task.edges[k];
    values[k] = lane_x() * e.per_x + lane_y() * e.per_y + e.at_first;
    steps[0][k] = kPacketWidth * e.per_x;
    steps[1][k] = kPacketHeight * e.per_y - (packets.width - 1) * steps[0][k];
  }
  ScanResult found{};
  int packet = packets.y * kPacketsAcross + packets.x;
  for (int left = packets.width * packets.height; left > 0; --left) {
    const auto index = static_cast<std::size_t>(packet);
    const Lanes depth = triangle.depth.at(triangle.offset(index));
    const LaneMask covered =
        (values[0] | values[1] | values[2]) > -1 && !triangle.far_limit.excludes(depth);
    const LaneMask passed = test_packet(mode, stencil, covered, saturate(depth), tile, index);
    if (mode.is_shaded) list_packet(index, bits_of(passed), live, found);
    const int ends_row = (packet & (kPacketsAcross - 1)) == packets.right() - 1 ? 1 : 0;
    for (std::size_t k = 0; k < 3; ++k) values[k] += steps[static_cast<std::size_t>(ends_row)][k];
    packet += 1 + ends_row * (kPacketsAcross - packets.width);
  }
  return found;
}

[[gnu::noinline]] RASTERIZER_FLATTEN ScanResult scan_in_any_mode(const ScanTask& task, Tile& tile,
                                                                 LivePacket* live) {
  const TestMode mode = task.tests->mode;
  return scan_spans(mode, task, tile, live);
}

template <TestMode kMode>
[[gnu::noinline]] RASTERIZER_FLATTEN ScanResult scan_large(const ScanTask& task, Tile& tile,
                                                           LivePacket* live) {
  if (task.all_inside) {
    const auto [least, greatest] = depth_range(task);
    const FarLimit& far_limit = task.triangle->far_limit;
    const bool needs_no_clamp = all(least > 0.0f && greatest <= 1.0f &&
                                    !far_limit.excludes(least) && !far_limit.excludes(greatest));
    if (needs_no_clamp && kMode.depth_test == Compare::less && !kMode.uses_stencil() &&
        task.packets.width == kPacketsAcross && all(greatest < tile.nearest)) {
      if (kMode.depth_write) tile.nearest = smallest(least);
      return scan_in_front(kMode, task, tile, live);
    }
    if (needs_no_clamp) return scan_inside(kMode, task, tile, live);
  }
  return scan_spans(kMode, task, tile, live);
}

template <TestMode kMode>
RASTERIZER_FLATTEN ScanResult scan_in_mode(const ScanTask& task, Tile& tile, LivePacket* live) {
  constexpr int kWidestSmall = 4;  // In packets. Spans would skip too few to pay for themselves.
  if (task.packets.width > kWidestSmall || task.scissored)
    return scan_large<kMode>(task, tile, live);
  return scan_small(kMode, task, tile, live);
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
  constexpr TestMode kOpaque{less, true};
  constexpr TestMode kTransparent{less, false};
  constexpr TestMode kOverlay{always, false};
  constexpr TestMode kDepthOnly{.depth_test = less, .depth_write = true, .is_shaded = false};
  constexpr TestMode kVisible{equal, false};
  constexpr TestMode kOneLight{equal, false, equal, keep, keep, increment_wrap};
  constexpr TestMode kSeveralLights{equal, false, equal, keep, keep, invert};
  return choose<kOpaque, kTransparent, kOverlay, kDepthOnly, kVisible, kOneLight, kSeveralLights,
                counting(increment_wrap, keep), counting(decrement_wrap, keep),
                counting(keep, increment_wrap), counting(keep, decrement_wrap)>(mode);
}

}  // namespace rasterizer::detail
