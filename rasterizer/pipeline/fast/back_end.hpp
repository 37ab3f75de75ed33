#pragma once

#include <span>

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/fragment_queue.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// All that follows scan conversion in a tile, for any shader: the queue, interpolation, shading,
/// the tests that had to wait for that, and blending. There is a Tile for each sample and target.
class BackEnd {
 public:
  /// For each sample, the lanes of a packet in which it is live.
  using Coverage = std::array<std::uint16_t, kMaxSamples>;

  explicit BackEnd(std::span<const Buffers> samples)
      : samples_(samples.size()), own_tiles_(make_tiles(samples, 1)) {}

  /// With no `kept` tiles it uses its own, and `close` closes them.
  void open(std::span<Buffers> samples, int column, int row, std::span<Tile> kept,
            Counters& counters);
  void clear(const Clear& clear);
  void close();

  std::size_t samples() const { return samples_; }
  Tile& tile(std::size_t sample = 0, std::size_t target = 0) {
    return tiles_[target * samples_ + sample];
  }

  /// Takes the packets of one triangle. Those of a small one may wait in the queue.
  void shade(const QueuedDraw& draw, FragmentTask& task, std::span<LivePacket> live);

  /// Shades what waits. It must come before another draw touches the tile.
  void flush() {
    if (!queue_.packets().empty()) shade_queue();
  }

  /// Whether these are `kPacketsAtOnce` full packets, in whole rows of the tile.
  RASTERIZER_INLINE static bool is_run(std::span<const LivePacket> packets) {
    if (packets.size() < kPacketsAtOnce || packets[0].index % kPacketsAtOnce != 0) return false;
    const auto* words = reinterpret_cast<const std::int32_t*>(packets.data());
    const IntLanes first = IntLanes::indices() +
                           static_cast<std::int32_t>(packets[0].index | kAllLanes << kLanesShift);
    LaneMask same = true;
    for (int k = 0; k < int{kPacketsAtOnce}; k += kLanes)
      same = same && IntLanes::load(words + k) == first + k;
    return all(same);
  }

  /// With multisampling, the scan fills this in by packet, and `shade` empties it.
  std::array<Coverage, kPacketsPerTile> scanned_coverage{};

 private:
  /// Up to `kPacketsAtOnce` packets that are shaded together.
  struct Fragments {
    std::span<LivePacket> packets;
    Rows<Lanes> inputs;
    Coverage* coverage;        ///< Only with multisampling.
    const FragmentTask* task;  ///< Null for those from the queue.
  };

  void enqueue(const FragmentTask& task);
  void shade_queue();
  void finish(const Fragments& fragments);
  void run_shader(const Fragments& fragments, const IntLanes* stencils);
  void shade_by_stencil(const Fragments& fragments);
  IntLanes take_samples_with_one_stencil(std::size_t packet, Coverage& left, Coverage& taken);
  void test_late(const Fragments& fragments);
  void write(std::span<const LivePacket> packets, const Coverage* coverage, bool is_run);
  void write_samples(std::span<const LivePacket> packets, const Coverage* coverage,
                     std::size_t target);

  std::size_t samples_;
  Tiles own_tiles_;
  std::span<Tile> tiles_;
  Counters* counters_ = nullptr;
  const QueuedDraw* draw_ = nullptr;
  FragmentQueue queue_;
  std::array<Coverage, FragmentQueue::kCapacity> queued_coverage_{};
  std::array<Vec4<Lanes>, kMaxTargets * kPacketsAtOnce> colors_;
  ForEachPacket<Lanes> depths_;
};

// packet_inputs.cpp
/// Stage 7 for any shader: interpolates all that its fragments ask for. Packet i goes to
/// `places[i]`, or with no places to the whole of row i.
void interpolate_inputs(const ShaderTraits& shader, const FragmentTask& task,
                        const QueuePlace* places, Rows<Lanes> rows);

// packet_blend.cpp
/// Blends `colors[i]` into the live lanes of `packets[i]`, for each i. `all_live` may promise that
/// every lane is.
void blend_packets(const DrawState& state, std::span<const LivePacket> packets,
                   const Vec4<Lanes>* colors, Tile& tile, bool all_live);

}  // namespace rasterizer::detail
