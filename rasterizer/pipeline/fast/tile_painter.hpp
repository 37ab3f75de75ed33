#pragma once

#include <rasterizer/pipeline/fast/painter.hpp>

namespace rasterizer::detail {

/// Scans triangles for a framebuffer with one sample in each pixel.
class TilePainter final : public Painter {
 public:
  explicit TilePainter(std::span<const Buffers> samples) : Painter(samples) {}

 private:
  /// A triangle with pixels that have passed the tests. Their packets follow each other in `live_`.
  struct Scanned {
    FragmentTask task;
    ScanResult passed;
  };

  /// Triangles are scanned until they have more packets than this.
  static constexpr std::size_t kMostScanned = kPacketsPerTile / 4;

  void draw_found(std::size_t count, Counters& counters) override;
  void scan(std::size_t i, const PacketSetup& setup);
  void shade_scanned(Counters& counters);
  void shade_into_tile(FragmentTask& task, std::span<LivePacket> live);

  const QueuedDraw* draw_ = nullptr;  ///< The one that `scanned_` belongs to.
  std::array<Scanned, kTrianglesAtOnce + kLanes> scanned_;
  std::size_t scanned_count_ = 0;
  std::array<LivePacket, kMostScanned + kPacketsPerTile + 1> live_;
  std::size_t live_count_ = 0;
};

}  // namespace rasterizer::detail
