#pragma once

#include <rasterizer/pipeline/fast/fragment_queue.hpp>
#include <rasterizer/pipeline/fast/painter.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// Paints what a TilePainter cannot: several samples, several colour targets, or depths that a
/// shader sets. Each sample has a tile of its own, and is scanned as a pixel's centre would be. The
/// pixels with any sample left are then shaded once.
class SamplePainter final : public Painter {
 public:
  explicit SamplePainter(std::span<const Buffers> samples)
      : samples_(samples.size()), tiles_(samples_ * samples[0].targets()) {}

  void paint(std::span<Buffers> samples, std::span<const Batch> batches, int column, int row,
             Counters& counters) override;

 private:
  /// For each sample, the lanes of a packet in which it is live.
  using Coverage = std::array<std::uint16_t, kMaxSamples>;
  using Setups = std::array<std::optional<PacketSetup>, kMaxSamples>;

  Tile& tile(std::size_t sample, std::size_t target = 0) {
    return tiles_[target * samples_ + sample];
  }
  TriangleInTile at_sample(TriangleInTile triangle, std::size_t sample) const;

  void draw_found(std::size_t count, Counters& counters) override;
  void draw(std::size_t i, const QueuedDraw& queued, const Setups& setups, Counters& counters);
  std::span<LivePacket> scan(const QueuedDraw& queued, const TriangleInTile& triangle,
                             const Setups& setups, std::size_t lane);
  void shade(const QueuedDraw& queued, FragmentTask& task, Counters& counters);
  void enqueue(const QueuedDraw& queued, FragmentTask& task, Counters& counters);
  void shade_queue(Counters& counters);
  void light(const QueuedDraw& queued, std::span<LivePacket> packets, const Lanes* values,
             Coverage* coverage, Counters& counters);
  IntLanes take_alike(std::size_t packet, Coverage& left, Coverage& alike);
  void test_late(const QueuedDraw& queued, const TriangleInTile& triangle,
                 std::span<const LivePacket> packets, Coverage* coverage);
  void write(const QueuedDraw& queued, std::span<const LivePacket> packets,
             const Coverage* coverage);
  static void count_work(const QueuedDraw& queued, std::span<const Coverage> coverage,
                         Counters& counters);

  std::size_t samples_;
  std::vector<Tile> tiles_;
  FragmentQueue queue_;
  const QueuedDraw* waiting_ = nullptr;
  std::array<Coverage, FragmentQueue::kCapacity> queued_coverage_{};

  // Of the triangle in hand. The first two go by a packet's index, and are 0 between triangles.
  std::array<Coverage, kPacketsPerTile> coverage_{};
  std::array<std::uint16_t, kPacketsPerTile> any_sample_{};
  std::array<LivePacket, kPacketsPerTile + 1> live_;
  std::array<LivePacket, kPacketsPerTile + 1> passed_;

  std::array<Vec4<Lanes>, kMaxTargets * kPacketsAtOnce> colors_;
  ForEachPacket<Lanes> depths_;
};

}  // namespace rasterizer::detail
