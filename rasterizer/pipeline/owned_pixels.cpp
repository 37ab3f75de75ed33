#include <rasterizer/pipeline/owned_pixels.hpp>

namespace rasterizer::detail {

OwnedPixels::OwnedPixels(const Grid<std::uint8_t>& flags, int side)
    : pixels_(flags.width() * side, flags.height() * side),
      lanes_((pixels_.width() + kTileSize - 1) / kTileSize,
             (pixels_.height() + kTileSize - 1) / kTileSize) {
  for (int y = 0; y < pixels_.height(); ++y) {
    for (int x = 0; x < pixels_.width(); ++x) {
      if (flags(x / side, y / side) == 0) continue;
      pixels_(x, y) = 1;
      const auto lane = static_cast<std::size_t>(lane_of(x % kTileSize, y % kTileSize));
      lanes_(x / kTileSize, y / kTileSize)[lane / kLanes] |=
          static_cast<std::uint16_t>(1U << lane % kLanes);
    }
  }
}

std::span<LivePacket> OwnedPixels::keep(const Rect& tile, std::span<LivePacket> packets) const {
  const auto& owned = lanes_(tile.x / kTileSize, tile.y / kTileSize);
  std::size_t count = 0;
  for (const LivePacket packet : packets) {
    packets[count] = live_packet(packet.index, packet.lanes & owned[packet.index]);
    count += packets[count].lanes != 0 ? 1U : 0U;
  }
  return packets.first(count);
}

}  // namespace rasterizer::detail
