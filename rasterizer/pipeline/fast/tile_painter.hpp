#pragma once

#include <span>

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/packet_setup.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// The second half of the fast pipeline: from binned triangles to pixels. One thread owns each.
class TilePainter {
 public:
  /// Draws all that the batches hold for one tile, in order.
  void paint(Buffers& buffers, std::span<const Batch> batches, int column, int row,
             Counters& counters);

 private:
  struct Found {
    const Batch* batch;
    const BinnedTriangle* triangle;
  };
  static constexpr std::size_t kTrianglesAtOnce = 32;

  void draw_found(std::size_t count, Counters& counters);
  void draw(const Found& found, const Job& job, const SetupInput& input, const PacketSetup& setup,
            std::size_t lane, Counters& counters);
  void shade(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live);
  void enqueue(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live,
               Counters& counters);
  void shade_queue(Counters& counters);

  Tile tile_;
  FragmentQueue queue_;
  const QueuedDraw* waiting_ = nullptr;  ///< The draw whose fragments are in the queue.
  std::array<Found, kTrianglesAtOnce + kLanes> found_;
  std::array<SetupInput, kTrianglesAtOnce + 2 * std::size_t{kLanes}> inputs_;
  std::array<LivePacket, kPacketsPerTile + 1> live_;
  std::array<Vec4<Lanes>, kPacketsAtOnce> colors_;
};

}  // namespace rasterizer::detail
