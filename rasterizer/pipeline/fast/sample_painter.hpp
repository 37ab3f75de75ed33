#pragma once

#include <rasterizer/pipeline/fast/painter.hpp>

namespace rasterizer::detail {

/// Scans triangles for a multisampled framebuffer. Each sample is scanned as a pixel's centre would
/// be. The pixels with any sample left are then shaded once.
class SamplePainter final : public Painter {
 public:
  explicit SamplePainter(std::span<const Buffers> samples) : Painter(samples) {}

 private:
  using Setups = std::array<std::optional<PacketSetup>, kMaxSamples>;

  void draw_found(std::size_t count, Counters& counters) override;
  std::span<LivePacket> scan(const TriangleInTile& triangle, const Setups& setups,
                             std::size_t lane);

  const QueuedDraw* draw_ = nullptr;
  std::array<std::uint16_t, kPacketsPerTile> any_sample_{};  ///< By packet; 0 between triangles.
  std::array<LivePacket, kPacketsPerTile + 1> live_;
  std::array<LivePacket, kPacketsPerTile + 1> passed_;
};

}  // namespace rasterizer::detail
