#pragma once

#include <span>

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/packet_setup.hpp>
#include <rasterizer/pipeline/fast/painter.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// Paints the usual framebuffer, which has one sample and one colour target.
class TilePainter final : public Painter {
 public:
  void paint(std::span<Buffers> samples, std::span<const Batch> batches, int column, int row,
             Counters& counters) override;

 private:
  /// A triangle with pixels that have passed the tests. Their packets follow each other in `live_`.
  struct Scanned {
    FragmentTask task;
    ScanResult passed;
  };

  void draw_found(std::size_t count, Counters& counters) override;
  void scan(std::size_t i, const PacketSetup& setup);
  void shade_scanned(Counters& counters);
  void shade_into_tile(Counters& counters);
  void shade(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live);
  void enqueue(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live,
               Counters& counters);
  void shade_queue(Counters& counters);

  Tile tile_;
  FragmentQueue queue_;
  const QueuedDraw* waiting_ = nullptr;  ///< The draw that `scanned_` and the queue belong to.
  std::array<Scanned, kTrianglesAtOnce + kLanes> scanned_;
  std::size_t scanned_count_ = 0;
  std::array<LivePacket, kMostPacketsThatWait + kPacketsPerTile + 1> live_;
  std::size_t live_count_ = 0;
  std::array<Vec4<Lanes>, kPacketsAtOnce> colors_;
};

}  // namespace rasterizer::detail
