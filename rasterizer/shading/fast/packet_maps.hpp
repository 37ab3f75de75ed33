#pragma once

#include <rasterizer/shading/fast/phong_layout.hpp>
#include <rasterizer/shading/shaders/detailed.hpp>

namespace rasterizer::detail {

using PacketColors = ForEachPacket<Vec4<Lanes>>;

/// Samples a material's maps for many packets. Maps that lie alike share their addresses, a texture
/// that serves twice is read once, and a map that changes nothing is not read at all.
class PacketMaps {
 public:
  static constexpr std::size_t kMaps =
      std::tuple_size_v<decltype(maps_of(std::declval<Material&>()))>;

  PacketMaps() = default;
  explicit PacketMaps(const Detailed& shader);

  /// Fills some of `texels`. It leaves out the bump map.
  void sample(const Detailed& shader, const QueuedFragments& fragments,
              std::array<PacketColors, kMaps>& texels) const;

  /// Which of them has the texels of one of the shader's maps, if any.
  std::optional<std::size_t> place_of(const Detailed& shader, const TextureMap& map) const;

 private:
  /// For each distinct texture, the number in `maps_of` of its first map. Those that lie alike
  /// follow each other.
  SmallVector<std::uint8_t, kMaps> read_;
  std::array<bool, kMaps> starts_group_{};
  std::array<std::optional<std::uint8_t>, kMaps> places_{};
};

/// Where a map is read, and how that changes across the screen.
struct MapUvs {
  MapUvs(const TextureMap& map, const QueuedFragments& fragments);

  ForEachPacket<Vec2<Lanes>> at, ddx, ddy;
};

}  // namespace rasterizer::detail
