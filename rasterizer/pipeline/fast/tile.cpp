#include <cstring>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {
namespace {

/// Where a pixel of a tile is among the lanes of its packets.
constexpr int lane_of(int x, int y) {
  const int packet = y / kPacketHeight * kPacketsAcross + x / kPacketWidth;
  const int i = x % kPacketWidth;
  const int j = y % kPacketHeight;
  return packet * kLanes + (i & 1) + (j & 1) * 2 + (i & 2) * 2 + (j & 2) * 4;
}

// Two quads side by side are eight lanes in a packet, and four pixels in each of two rows.
constexpr hn::FixedTag<std::int32_t, 4> kFour;
using Four = hn::Vec<hn::FixedTag<std::int32_t, 4>>;

template <class T>
RASTERIZER_INLINE Four load_four(const T* from) {
  if constexpr (sizeof(T) == 1) {
    return PromoteTo(kFour, LoadU(hn::FixedTag<std::uint8_t, 4>(), from));
  } else {
    Four four;
    std::memcpy(static_cast<void*>(&four), from, sizeof four);
    return four;
  }
}

template <class T>
RASTERIZER_INLINE void store_four(Four four, T* to) {
  if constexpr (sizeof(T) == 1) {
    constexpr hn::FixedTag<std::uint8_t, 4> kBytes;
    StoreU(DemoteTo(kBytes, four), kBytes, to);
  } else {
    std::memcpy(static_cast<void*>(to), &four, sizeof four);
  }
}

/// Turns two rows into two quads, and equally two quads into two rows.
template <class From, class To>
RASTERIZER_INLINE void swap_pairs(const From* from_a, const From* from_b, To* to_a, To* to_b) {
  constexpr hn::FixedTag<std::int64_t, 2> kPairs;
  const auto a = BitCast(kPairs, load_four(from_a));
  const auto b = BitCast(kPairs, load_four(from_b));
  store_four(BitCast(kFour, InterleaveLower(kPairs, a, b)), to_a);
  store_four(BitCast(kFour, InterleaveUpper(kPairs, a, b)), to_b);
}

enum class Direction { to_tile, to_rows };

template <Direction kDirection, class From, class To>
void copy_one(From& in_rows, To& in_tile) {
  if constexpr (kDirection == Direction::to_tile) {
    in_tile = in_rows;
  } else {
    in_rows = static_cast<From>(in_tile);
  }
}

/// Copies between a buffer and a tile's lanes, which are `Lane`s.
template <Direction kDirection, class Lane, class T, class Packet>
void copy(Grid<T>& grid, const Rect& area, Tile::Packets<Packet>& packets) {
  auto* lanes = reinterpret_cast<Lane*>(packets.data());
  const int fast_width = area.width / 4 * 4;
  const int fast_height = area.height / 2 * 2;
  for (int y = 0; y < fast_height; y += 2) {
    T* upper = &grid(area.x, area.y + y);
    T* lower = &grid(area.x, area.y + y + 1);
    Lane* quads = lanes + lane_of(0, y);
    for (int x = 0; x < fast_width; x += 4, quads += lane_of(4, 0)) {
      if constexpr (kDirection == Direction::to_tile) {
        swap_pairs(upper + x, lower + x, quads, quads + 4);
      } else {
        swap_pairs(quads, quads + 4, upper + x, lower + x);
      }
    }
  }
  for (int y = 0; y < area.height; ++y) {
    for (int x = y < fast_height ? fast_width : 0; x < area.width; ++x) {
      copy_one<kDirection>(grid(area.x + x, area.y + y), lanes[lane_of(x, y)]);
    }
  }
}

template <Direction kDirection>
void copy(Grid<glm::vec4>& grid, const Rect& area, Tile::Packets<Vec4<Lanes>>& packets) {
  auto* floats = reinterpret_cast<float*>(packets.data());
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      const int lane = lane_of(x, y);
      for (int channel = 0; channel < 4; ++channel) {
        const int at = (lane / kLanes * 4 + channel) * kLanes + lane % kLanes;
        copy_one<kDirection>(grid(area.x + x, area.y + y)[channel], floats[at]);
      }
    }
  }
}

template <Direction kDirection>
void copy(Buffers& buffers, Tile& tile, unsigned which) {
  const Rect& area = tile.area();
  if ((which & Tile::kDepth) != 0) copy<kDirection, float>(buffers.depth, area, tile.depth);
  if ((which & Tile::kStencil) != 0) {
    copy<kDirection, std::int32_t>(buffers.stencil, area, tile.stencil);
  }
  if ((which & Tile::kColor) == 0) return;
  if (tile.format() == ColorFormat::float32) {
    copy<kDirection>(buffers.color.floats(), area, tile.float_color);
  } else {
    copy<kDirection, Rgba8>(buffers.color.bytes(), area, tile.packed_color);
  }
}

}  // namespace

void Tile::open(Buffers& buffers, int x, int y) {
  buffers_ = &buffers;
  area_ = intersection({x, y, kTileSize, kTileSize},
                       {0, 0, buffers.depth.width(), buffers.depth.height()});
  format_ = buffers.color.format();
  loaded_ = changed_ = 0;
}

void Tile::clear(const Clear& clear) {
  if (clear.depth) depth.fill(*clear.depth);
  if (clear.stencil) stencil.fill(*clear.stencil);
  if (clear.color && format_ == ColorFormat::float32) {
    float_color.fill(*clear.color);
  } else if (clear.color) {
    packed_color.fill(pack_color(*clear.color, format_ == ColorFormat::srgb8));
  }
  const unsigned cleared =
      (clear.color ? kColor : 0) | (clear.depth ? kDepth : 0) | (clear.stencil ? kStencil : 0);
  loaded_ |= cleared;
  changed_ |= cleared;
}

void Tile::load(unsigned which) {
  copy<Direction::to_tile>(*buffers_, *this, which);
  loaded_ |= which;
}

void Tile::close() { copy<Direction::to_rows>(*buffers_, *this, changed_); }

}  // namespace rasterizer::detail
