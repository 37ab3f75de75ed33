#include <algorithm>
#include <bit>
#include <utility>

#include <rasterizer/pipeline/fast/painter.hpp>

namespace rasterizer::detail {

void Painter::paint(std::span<Buffers> samples, std::span<const Batch> batches, int column, int row,
                    std::span<Tile> kept, Counters& counters) {
  back_end.open(samples, column, row, kept, counters);
  std::size_t count = 0;
  for (const Batch& batch : batches) {
    if (!batch.tiles.contains(column, row)) continue;
    const Scratch<std::int32_t>& bin = batch.rows[static_cast<std::size_t>(row)];
    for (std::size_t first = 0; first < bin.size(); first += kLanes) {
      const IntLanes entries = IntLanes::load(&bin[first]);
      unsigned here =
          bits_of(first_column_of(entries) < column + 1 && last_column_of(entries) > column - 1);
      for (; here != 0; here &= here - 1) {
        const std::int32_t entry = bin[first + static_cast<std::size_t>(std::countr_zero(here))];
        const BinnedTriangle& triangle = batch.triangles[triangle_of(entry)];
        __builtin_prefetch(&triangle);
        found[count++] = {&batch, &triangle, nullptr};
      }
      if (count >= kTrianglesAtOnce) hand_over(std::exchange(count, 0), counters);
    }
  }
  hand_over(count, counters);
  back_end.close();
}

/// A tile's triangles lie all over memory, and often in another core's cache. Asking for many at
/// once costs one wait instead of one for each.
void Painter::hand_over(std::size_t count, Counters& counters) {
  const Rect& area = back_end.tile().area();
  static constexpr ScreenVertex kNowhere{};
  const SetupInput no_triangle{{&kNowhere, &kNowhere, &kNowhere}, &area};
  std::fill_n(&inputs[count], kLanes, no_triangle);
  for (std::size_t i = 0; i < count; ++i) {
    const Job& job = found[i].batch->jobs[found[i].triangle->job];
    found[i].job = &job;
    const ScreenVertex* screen = found[i].batch->screen.data() + job.screen_start;
    const auto [a, b, c] = found[i].triangle->vertices;
    inputs[i] = job.clear != nullptr
                    ? no_triangle
                    : SetupInput{{screen + a, screen + b, screen + c}, &job.draw->call.scissor};
    for (const ScreenVertex* vertex : inputs[i].vertices) __builtin_prefetch(vertex);
  }
  draw_found(count, counters);
}

}  // namespace rasterizer::detail
