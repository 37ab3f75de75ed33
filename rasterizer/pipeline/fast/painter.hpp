#pragma once

#include <rasterizer/pipeline/fast/back_end.hpp>
#include <rasterizer/pipeline/fast/packet_setup.hpp>

namespace rasterizer::detail {

/// The second half of the fast pipeline: from binned triangles to pixels. One thread owns each.
/// This part finds a tile's triangles. A TilePainter or a SamplePainter scans them for the BackEnd.
class Painter {
 public:
  virtual ~Painter() = default;

  /// Draws all that the batches hold for one tile, in order. See BackEnd for `kept`.
  void paint(std::span<Buffers> samples, std::span<const Batch> batches, int column, int row,
             std::span<Tile> kept, Counters& counters);

 protected:
  explicit Painter(std::span<const Buffers> samples) : back_end(samples) {}
  struct Found {
    const Batch* batch;
    const BinnedTriangle* triangle;
    const Job* job;
  };

  static constexpr std::size_t kTrianglesAtOnce = 64;

  /// Is called again and again, each time with so many in `found` and `inputs`.
  virtual void draw_found(std::size_t count, Counters& counters) = 0;

  RASTERIZER_INLINE void find_varyings(std::size_t i, FragmentTask& task) const {
    const Job& job = *found[i].job;
    const ShaderTraits& traits = job.draw->shader.traits();
    const auto varyings = [&](std::size_t vertex) {
      return found[i].batch->varyings.data() + job.varyings_start +
             (traits.layout.count == 0 ? 0 : varyings_offset(vertex, traits.layout.count));
    };
    const auto [a, b, c] = found[i].triangle->vertices;
    task.vertices = {varyings(a), varyings(b), varyings(c)};
    task.flat = varyings(found[i].triangle->flat);
    task.discards = traits.may_discard;
  }

  BackEnd back_end;
  std::array<Found, kTrianglesAtOnce + kLanes> found;
  std::array<SetupInput, kTrianglesAtOnce + 2 * std::size_t{kLanes}> inputs;

 private:
  void hand_over(std::size_t count, Counters& counters);
};

}  // namespace rasterizer::detail
