// A batch is a few thousand consecutive primitives, from one draw or from many. One thread turns
// them into screen triangles and sorts those by the tiles that they touch.
#pragma once

#include <cstdint>
#include <vector>

#include <rasterizer/geometry/meshlets.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/packet_tests.hpp>
#include <rasterizer/pipeline/fast/scratch.hpp>

namespace rasterizer::detail {

/// A draw that waits, with what follows from its state worked out once.
struct QueuedDraw {
  QueuedDraw(DrawCall draw, const AnyShader& kept);

  DrawCall call;
  const AnyShader& shader;
  std::array<PacketTests, 2> tests;  ///< For back faces, then front faces.
  bool writes_color;
  bool blends_over;
  bool blends_simply;          ///< With kBlendOver or not at all, and with no colour mask.
  bool loop_can_write_pixels;  ///< Whether the shader's inlined loop leaves nothing to be done.
  std::size_t most_packets_that_wait;
};

/// One meshlet of a draw, or a clear.
struct Job {
  const QueuedDraw* draw = nullptr;
  const Meshlet* meshlet = nullptr;
  const Clear* clear = nullptr;
  float instance = 0;

  /// Where its vertices begin in the batch's arrays.
  std::size_t screen_start = 0;
  std::size_t varyings_start = 0;
};

/// The vertices are numbered within the job, and are in canonical order.
struct BinnedTriangle {
  std::array<std::uint16_t, 3> vertices;
  std::uint16_t job;
  std::uint32_t flat;  ///< The vertex that has the flat varyings.
  bool front_facing;
};

/// The widest framebuffer is 256 tiles across.
inline constexpr int kColumnBits = 8;
inline constexpr int kLastColumn = (1 << kColumnBits) - 1;
static_assert(kMaxImageSize <= (kLastColumn + 1) * kTileSize);

/// A triangle's number, and the first and last tile that it touches in one row of tiles. A bin for
/// each row takes far less memory than one for each tile, and SIMD finds a tile's own quickly.
constexpr std::int32_t bin_entry(std::size_t triangle, int first_column, int last_column) {
  return static_cast<std::int32_t>(triangle << 2 * kColumnBits) | last_column << kColumnBits |
         first_column;
}

/// The fields of one bin entry, or of a packet of them.
template <class Integer>
constexpr Integer first_column_of(Integer entry) {
  return entry & kLastColumn;
}
template <class Integer>
constexpr Integer last_column_of(Integer entry) {
  return entry >> kColumnBits & kLastColumn;
}
constexpr std::size_t triangle_of(std::int32_t entry) {
  return static_cast<std::uint32_t>(entry) >> 2 * kColumnBits;
}

/// Pads a bin. It ends before it starts, so it touches no tile.
inline constexpr std::int32_t kEmptyBinEntry = bin_entry(0, kLastColumn, 0);

/// Six planes can leave a polygon of nine vertices, which is a fan of seven triangles.
inline constexpr std::size_t kMostClippedPieces = 7;

/// Even if every primitive is cut into that many, the triangles' numbers fit a bin entry's 16 bits.
inline constexpr std::size_t kBatchPrimitives = 2 * kMeshletPrimitives;

struct Batch {
  std::vector<Job> jobs;
  std::size_t load = 0;  ///< The jobs' primitives, with a minimum for each job.

  Scratch<ScreenVertex> screen;
  Scratch<float> varyings;
  Scratch<BinnedTriangle> triangles;
  std::vector<Scratch<std::int32_t>> rows;  ///< Bin entries, padded to whole packets.
  Rect tiles;                               ///< Around all the tiles that are touched.
};

}  // namespace rasterizer::detail
