#include <cstring>
#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/fast_clear.hpp>
#include <rasterizer/pipeline/fast/streaming.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {
namespace {

// A run of `kRun` packets is as wide as a register is long, and holds as many pixels as the rows
// that it spans. Going from either to the other is a transposition.
constexpr int kRun = kPacketHeight;
using Run = std::array<IntLanes, kRun>;

/// Swaps a packet's quads for its rows, or the other way round.
RASTERIZER_INLINE IntLanes swap_quads_and_rows(IntLanes packet) {
  const IntLanes lane = IntLanes::indices();
  const IntLanes from = (lane & 9) | (lane << 1 & 4) | (lane >> 1 & 2);
  return kLanes == 4 ? packet
                     : IntLanes(TableLookupLanes(packet.raw(), IndicesFromVec(kI32, from.raw())));
}

template <std::size_t N>
RASTERIZER_INLINE std::array<IntLanes, N> transpose_run(const std::array<IntLanes, N>& r) {
  const auto lower = [](IntLanes a, IntLanes b) {
    return IntLanes(ConcatLowerLower(kI32, b.raw(), a.raw()));
  };
  const auto upper = [](IntLanes a, IntLanes b) {
    return IntLanes(ConcatUpperUpper(kI32, b.raw(), a.raw()));
  };
  if constexpr (N == 2) {
    return {lower(r[0], r[1]), upper(r[0], r[1])};
  } else {
    const auto even = [](IntLanes a, IntLanes b) {
      return IntLanes(OddEvenBlocks(SwapAdjacentBlocks(b.raw()), a.raw()));
    };
    const auto odd = [](IntLanes a, IntLanes b) {
      return IntLanes(OddEvenBlocks(b.raw(), SwapAdjacentBlocks(a.raw())));
    };
    const std::array h{lower(r[0], r[2]), lower(r[1], r[3]), upper(r[0], r[2]), upper(r[1], r[3])};
    return {even(h[0], h[1]), odd(h[0], h[1]), even(h[2], h[3]), odd(h[2], h[3])};
  }
}

constexpr hn::Rebind<std::uint8_t, hn::ScalableTag<std::int32_t>> kLaneBytes;

template <class T>
RASTERIZER_INLINE IntLanes load_pixels(const T* from) {
  IntLanes pixels;
  if constexpr (sizeof(T) == 1) {
    pixels = IntLanes(PromoteTo(kI32, LoadU(kLaneBytes, from)));
  } else {
    std::memcpy(static_cast<void*>(&pixels), from, sizeof pixels);
  }
  return pixels;
}

template <class T>
RASTERIZER_INLINE void store_pixels(IntLanes pixels, T* to, bool streams = false) {
  if constexpr (sizeof(T) == 1) {
    StoreU(DemoteTo(kLaneBytes, pixels.raw()), kLaneBytes, to);
  } else if (streams) {
    stream(pixels, to);
  } else {
    std::memcpy(static_cast<void*>(to), &pixels, sizeof pixels);
  }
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
void copy(Grid<T>& grid, const Rect& area, Tile::Packets<Packet>& packets, bool streams) {
  auto* lanes = reinterpret_cast<Lane*>(packets.data());
  const int fast_width = area.width / kLanes * kLanes;
  const int fast_height = area.height / kRun * kRun;
  const std::ptrdiff_t stride = grid.width();
  for (int y = 0; y < fast_height; y += kRun) {
    T* row = &grid(area.x, area.y + y);
    Lane* packet = lanes + lane_of(0, y);
    for (int x = 0; x < fast_width; x += kLanes, packet += kRun * kLanes) {
      Run run;
      for (int k = 0; IntLanes & one : run) {
        one = kDirection == Direction::to_tile
                  ? load_pixels(row + k * stride + x)
                  : swap_quads_and_rows(load_pixels(packet + k * kLanes));
        ++k;
      }
      for (int k = 0; const IntLanes& one : transpose_run(run)) {
        if (kDirection == Direction::to_tile)
          store_pixels(swap_quads_and_rows(one), packet + k * kLanes);
        if (kDirection == Direction::to_rows) store_pixels(one, row + k * stride + x, streams);
        ++k;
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
void copy(Grid<glm::vec4>& grid, const Rect& area, Scratch<Vec4<Lanes>>& packets) {
  for (int y = 0; y < area.height; y += kPacketHeight) {
    for (int x = 0; x < area.width; x += kPacketWidth) {
      Vec4<Lanes>& packet = packets[static_cast<std::size_t>(lane_of(x, y) / kLanes)];
      PerLane<glm::vec4> pixels{};
      auto* floats = reinterpret_cast<float*>(pixels.data());
      if (kDirection == Direction::to_rows)
        StoreInterleaved4(packet.x.raw(), packet.y.raw(), packet.z.raw(), packet.w.raw(), kF32,
                          floats);
      for (int j = 0; j < std::min(kPacketHeight, area.height - y); ++j) {
        for (int i = 0; i < std::min(kPacketWidth, area.width - x); ++i) {
          copy_one<kDirection>(grid(area.x + x + i, area.y + y + j),
                               pixels[static_cast<std::size_t>(lane_of(i, j))]);
        }
      }
      if (kDirection == Direction::to_tile) packet = load_vec4s(pixels.data());
    }
  }
}

template <Direction kDirection>
void copy(Buffers& buffers, Image& color, Tile& tile, unsigned which, unsigned streamed = 0) {
  const Rect& area = tile.area();
  if ((which & Tile::kDepth) != 0)
    copy<kDirection, float>(buffers.depth, area, tile.depth, (streamed & Tile::kDepth) != 0);
  if ((which & Tile::kStencil) != 0) {
    copy<kDirection, std::int32_t>(buffers.stencil, area, tile.stencil, false);
  }
  if ((which & Tile::kColor) == 0) return;
  if (tile.format() == ColorFormat::float32) {
    copy<kDirection>(color.floats(), area, tile.float_color);
  } else {
    copy<kDirection, Rgba8>(color.bytes(), area, tile.packed_color, (streamed & Tile::kColor) != 0);
  }
}

unsigned buffers_in(const Clear& clear) {
  return (clear.color ? Tile::kColor : 0) | (clear.depth ? Tile::kDepth : 0) |
         (clear.stencil ? Tile::kStencil : 0);
}

}  // namespace

void Tile::open(Buffers& buffers, int x, int y, std::size_t target) {
  buffers_ = &buffers;
  color_ = &buffers.target(target);
  area_ = intersection({x, y, kTileSize, kTileSize},
                       {0, 0, buffers.depth.width(), buffers.depth.height()});
  fast_clear_ = target == 0 && buffers.fast_clears
                    ? &(*buffers.fast_clears)(x / kTileSize, y / kTileSize)
                    : nullptr;
  pending_ = fast_clear_ != nullptr ? *fast_clear_ : Clear{};
  loaded_ = changed_ = 0;
  streamed_ = 0;
  if (is_worth_streaming(buffers.depth)) streamed_ = kColor | (buffers.fast_clears ? kDepth : 0);
  prefetched_ = 0;
}

[[gnu::noinline]] void Tile::clear(const Clear& clear) {
  if (clear.color) pending_.color = clear.color;
  if (clear.depth) pending_.depth = clear.depth;
  if (clear.stencil) pending_.stencil = clear.stencil;
  loaded_ &= ~buffers_in(clear);
  changed_ &= ~buffers_in(clear);
}

[[gnu::noinline]] void Tile::load(unsigned which) {
  const unsigned cleared = which & buffers_in(pending_);
  if ((which & kDepth) != 0) nearest = pending_.depth.value_or(0);
  if ((cleared & kDepth) != 0) depth.fill(*std::exchange(pending_.depth, {}));
  if ((cleared & kStencil) != 0) stencil.fill(*std::exchange(pending_.stencil, {}));
  if ((cleared & kColor) != 0) {
    const glm::vec4 color = *std::exchange(pending_.color, {});
    std::fill_n(float_color.data(), float_color.size(), Vec4<Lanes>(color));
    if (format_ != ColorFormat::float32)
      packed_color.fill(pack_color(color, format_ == ColorFormat::srgb8));
  }
  copy<Direction::to_tile>(*buffers_, *color_, *this, which & ~cleared);
  streamed_ &= ~(which & ~cleared);
  loaded_ |= which;
  changed_ |= cleared;
}

[[gnu::noinline]] void Tile::prefetch_row(int y) {
  const auto prefetch = [&](auto& grid) {
    constexpr int kPerLine = 64 / sizeof(grid(0, 0));
    for (int x = area_.x; x < area_.right(); x += kPerLine) __builtin_prefetch(&grid(x, y), 1, 2);
    __builtin_prefetch(&grid(area_.right() - 1, y), 1, 2);
  };
  const unsigned written = changed_ & ~streamed_;
  if ((written & kDepth) != 0) prefetch(buffers_->depth);
  if ((written & kStencil) != 0) prefetch(buffers_->stencil);
  if ((written & kColor) != 0 && format_ != ColorFormat::float32) prefetch(color_->bytes());
}

[[gnu::noinline]] void Tile::write_color() {
  copy<Direction::to_rows>(*buffers_, *color_, *this, changed_ & kColor, streamed_);
  changed_ &= ~kColor;
  fill_rows(*buffers_, *color_, area_, {std::exchange(pending_.color, {})});
  if (streamed_ != 0) hwy::FlushStream();
}

[[gnu::noinline]] void Tile::close() {
  copy<Direction::to_rows>(*buffers_, *color_, *this, changed_ & ~kColor, streamed_);
  write_color();
  if (fast_clear_ != nullptr) {
    *fast_clear_ = pending_;
  } else {
    fill_rows(*buffers_, *color_, area_, pending_);
  }
  buffers_ = nullptr;
}

Tiles make_tiles(std::span<const Buffers> samples, std::size_t places) {
  const std::size_t count = places * samples.size() * samples[0].targets();
  Tiles tiles;
  tiles.reserve(count);
  while (tiles.size() < count) tiles.emplace_back(samples[0].color.format());
  return tiles;
}

}  // namespace rasterizer::detail
