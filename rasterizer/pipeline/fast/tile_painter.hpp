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
  void draw_found(std::size_t count, Counters& counters) override;
  void draw(std::size_t i, const QueuedDraw& queued, const PacketSetup& setup, Counters& counters);
  void shade(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live);
  void enqueue(const QueuedDraw& queued, FragmentTask& task, std::span<LivePacket> live,
               Counters& counters);
  void shade_queue(Counters& counters);

  Tile tile_;
  FragmentQueue queue_;
  const QueuedDraw* waiting_ = nullptr;  ///< The draw whose fragments are in the queue.
  std::array<LivePacket, kPacketsPerTile + 1> live_;
  std::array<Vec4<Lanes>, kPacketsAtOnce> colors_;
};

}  // namespace rasterizer::detail
