#pragma once

#include <array>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/fast/scratch.hpp>

namespace rasterizer::detail {

/// A working copy of one tile of the framebuffer, packet by packet, that stays in the cache while
/// all of the tile's triangles are drawn. Each buffer is read only if it is needed before a clear,
/// and written back only if it may have changed.
class Tile {
 public:
  /// Bits that name buffers.
  static constexpr unsigned kColor = 1;
  static constexpr unsigned kDepth = 2;
  static constexpr unsigned kStencil = 4;

  template <class T>
  using Packets = std::array<T, kPacketsPerTile>;

  explicit Tile(ColorFormat format) : format_(format) {
    if (format == ColorFormat::float32) float_color.extend(kPacketsPerTile);
  }

  bool is_open() const { return buffers_ != nullptr; }

  /// Starts on the tile with this top left pixel.
  void open(Buffers& buffers, int x, int y, std::size_t target = 0);

  /// Must come before the buffers below are used.
  void prepare(unsigned reads, unsigned writes) {
    if ((reads & ~loaded_) != 0) load(reads & ~loaded_);
    changed_ |= writes;
  }

  /// Only notes the values. `prepare` fills a buffer with its value, if a draw needs it.
  void clear(const Clear& clear);

  /// Asks for one more of the rows that `close` will write, so that it arrives while pixels are
  /// shaded.
  void prefetch_rows() {
    if ((changed_ & ~streamed_) != 0 && prefetched_ < area_.height)
      prefetch_row(area_.y + prefetched_++);
  }

  /// Copies the changes back into the framebuffer's rows: only those of colour, or all.
  void write_color();
  void close();

  /// The tile's pixels that lie within the framebuffer.
  const Rect& area() const { return area_; }
  ColorFormat format() const { return format_; }

  /// A bound on the least depth stored, or 0 if none is known. Whoever writes one must renew it.
  float nearest = 0;

  Packets<Lanes> depth;
  Packets<IntLanes> stencil;
  Packets<IntLanes> packed_color;    ///< For the 8-bit formats.
  Scratch<Vec4<Lanes>> float_color;  ///< For the other.

 private:
  void load(unsigned which);
  void prefetch_row(int y);

  Buffers* buffers_ = nullptr;
  Image* color_ = nullptr;
  Rect area_;
  ColorFormat format_;
  Clear pending_;  ///< The clears that neither this copy nor the rows have had.
  Clear* fast_clear_ = nullptr;
  unsigned loaded_ = 0;
  unsigned changed_ = 0;

  /// The buffers that `close` writes past the cache. Left out are any that had to be read, which
  /// are in the cache already, and a depth buffer that the program reads.
  unsigned streamed_ = 0;
  int prefetched_ = 0;
};

using Tiles = std::vector<Tile, CacheAligned<Tile>>;

/// For so many places on the screen, a tile for each colour target and each sample.
Tiles make_tiles(std::span<const Buffers> samples, std::size_t places);

}  // namespace rasterizer::detail
