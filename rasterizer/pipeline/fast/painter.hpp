#pragma once

#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/packet_setup.hpp>

namespace rasterizer::detail {

/// The second half of the fast pipeline: from binned triangles to pixels. One thread owns each.
/// This part finds a tile's triangles, for a TilePainter or a SamplePainter to draw.
class Painter {
 public:
  virtual ~Painter() = default;

  /// Draws all that the batches hold for one tile, in order.
  virtual void paint(std::span<Buffers> samples, std::span<const Batch> batches, int column,
                     int row, Counters& counters) = 0;

 protected:
  struct Found {
    const Batch* batch;
    const BinnedTriangle* triangle;
    const Job* job;
  };

  static constexpr std::size_t kTrianglesAtOnce = 64;

  /// Up to so many packets, a triangle waits in the queue for its neighbours. A larger one fills
  /// its packets by itself, and is shaded while its values are in the first-level cache.
  static constexpr std::size_t kMostPacketsThatWait = kPacketsPerTile / 4;

  /// Fills `found` and `inputs` again and again, and calls `draw_found` each time.
  void draw_tile(std::span<const Batch> batches, const Rect& area, Counters& counters);
  virtual void draw_found(std::size_t count, Counters& counters) = 0;

  RASTERIZER_INLINE void find_varyings(std::size_t i, FragmentTask& task) const {
    const Job& job = *found[i].job;
    const PacketShader::Traits& traits = job.draw->shader.traits();
    const auto varyings = [&](std::size_t vertex) {
      return found[i].batch->varyings.data() + job.varyings_start +
             (traits.layout.count == 0 ? 0 : varyings_offset(vertex, traits.layout.count));
    };
    const auto [a, b, c] = found[i].triangle->vertices;
    task.corners = {varyings(a), varyings(b), varyings(c)};
    task.flat = varyings(found[i].triangle->flat);
    task.discards = traits.may_discard;
    task.is_run = false;
  }

  /// Whether these are `kPacketsAtOnce` full packets side by side.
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

  std::array<Found, kTrianglesAtOnce + kLanes> found;
  std::array<SetupInput, kTrianglesAtOnce + 2 * std::size_t{kLanes}> inputs;

 private:
  void hand_over(std::size_t count, const Rect& area, Counters& counters);
};

}  // namespace rasterizer::detail
