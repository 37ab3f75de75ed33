// The fast pipeline's geometry of pixels. The screen is cut into tiles that fit a core's cache, a
// tile into packets of one pixel per SIMD lane, and a packet into 2x2 quads:
//
//    0  1 |  4  5      With 16 lanes a packet is 4x4 pixels, with 8 it is the upper half of this,
//    2  3 |  6  7      and with 4 it is one quad.
//   ------+------
//    8  9 | 12 13
//   10 11 | 14 15
#pragma once

#include <array>
#include <bit>
#include <cstddef>

#include <rasterizer/math/blocks.hpp>

namespace rasterizer::detail {

inline constexpr int kTileSize = 64;
inline constexpr int kPacketWidth = kLanes >= 8 ? 4 : 2;
inline constexpr int kPacketHeight = kLanes / kPacketWidth;
inline constexpr int kPacketsAcross = kTileSize / kPacketWidth;
inline constexpr int kPacketsDown = kTileSize / kPacketHeight;
inline constexpr int kPacketsPerTile = kPacketsAcross * kPacketsDown;

/// Each lane's place in its packet.
RASTERIZER_INLINE IntLanes lane_x() {
  const IntLanes lane = IntLanes::indices();
  return (lane & 1) | (lane >> 1 & 2);
}
RASTERIZER_INLINE IntLanes lane_y() {
  const IntLanes lane = IntLanes::indices();
  return (lane >> 1 & 1) | (lane >> 2 & 2);
}

/// Where a pixel of a tile is among the lanes of its packets.
constexpr int lane_of(int x, int y) {
  const int packet = y / kPacketHeight * kPacketsAcross + x / kPacketWidth;
  const int i = x % kPacketWidth;
  const int j = y % kPacketHeight;
  return packet * kLanes + (i & 1) + (j & 1) * 2 + (i & 2) * 2 + (j & 2) * 4;
}

/// A place on the screen in each lane.
struct PointLanes {
  IntLanes x, y;
};

/// The twin of `edge_function`, whose 64-bit integers do not fit a lane. `widen` converts a
/// difference of coordinates to a type that holds the products.
RASTERIZER_INLINE auto edge_function_in(auto widen, PointLanes a, PointLanes b, PointLanes p) {
  return widen(b.x - a.x) * widen(p.y - a.y) - widen(b.y - a.y) * widen(p.x - a.x);
}

/// Each packet's place in its tile. Packets are numbered in rows.
struct PacketPlace {
  float x;
  float y;
};
inline constexpr auto kPacketPlaces = [] {
  std::array<PacketPlace, kPacketsPerTile> places{};
  for (int packet = 0; PacketPlace & place : places) {
    const int row = packet / kPacketsAcross;
    place = {static_cast<float>(packet++ % kPacketsAcross * kPacketWidth),
             static_cast<float>(row * kPacketHeight)};
  }
  return places;
}();

/// A packet that has pixels to draw, and which of them.
struct LivePacket {
  std::uint16_t index;
  std::uint16_t lanes;  ///< A bit for each. Whole masks would push the tile out of the cache.

  RASTERIZER_INLINE LaneMask mask() const { return mask_of(lanes); }
  RASTERIZER_INLINE void keep_only(LaneMask kept) {
    lanes &= static_cast<std::uint16_t>(bits_of(kept));
  }
};

/// Where `lanes` begins when a LivePacket is read as one 32-bit word.
inline constexpr int kLanesShift = 16;

/// Made in a register, so that it is stored at once.
RASTERIZER_INLINE LivePacket live_packet(std::size_t index, unsigned lanes) {
  return std::bit_cast<LivePacket>(static_cast<std::uint32_t>(index) | lanes << kLanesShift);
}

inline constexpr unsigned kAllLanes = (1U << kLanes) - 1;

/// Varyings are stored as the vertex shader makes them, a packet of vertices at a time. This is
/// where a vertex's first one is; the others follow `kLanes` floats apart.
constexpr std::size_t varyings_offset(std::size_t vertex, std::size_t varying_count) {
  return vertex / kLanes * kLanes * varying_count + vertex % kLanes;
}

}  // namespace rasterizer::detail
