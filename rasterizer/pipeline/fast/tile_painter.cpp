#include <utility>

#include <rasterizer/pipeline/fast/tile_painter.hpp>

namespace rasterizer::detail {

/// Several small triangles are scanned before any is shaded. Otherwise the processor would wait for
/// each scan to learn how many packets to shade.
[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::draw_found(std::size_t count,
                                                                  Counters& counters) {
  scanned_count_ = live_count_ = 0;  // A shader's exception may have left some.
  for (std::size_t first = 0; first < count; first += kLanes) {
    const PacketSetup setup(&inputs[first], back_end.tile().area());
    for (std::size_t i = first; i < std::min(first + kLanes, count); ++i) {
      const Job& job = *found[i].job;
      if (job.draw != draw_) {
        if (scanned_count_ != 0) shade_scanned(counters);
        back_end.flush();
        draw_ = job.draw;
      }
      if (job.clear != nullptr) {
        back_end.clear(*job.clear);
      } else if (setup.touches(i - first)) {
        scan(i, setup);
        // A shader that may discard decides what the next triangle is tested against.
        if (live_count_ > kMostScanned || draw_->call.tests_late(draw_->shader.traits()))
          shade_scanned(counters);
      }
    }
  }
  if (scanned_count_ != 0) shade_scanned(counters);
}

inline void TilePainter::scan(std::size_t i, const PacketSetup& setup) {
  Scanned& next = scanned_[scanned_count_];
  TriangleInTile& triangle = next.task.triangle;
  ScanTask task;
  setup.plan_scan(i % kLanes, draw_->call.scissor, back_end.tile().area(), task);
  setup.place(i % kLanes, draw_->call.state, triangle);
  triangle.front_facing = found[i].triangle->front_facing;
  task.triangle = &triangle;
  task.tests = &draw_->tests[triangle.front_facing ? 1 : 0];
  back_end.tile().prepare(task.tests->reads, task.tests->writes);
  find_varyings(i, next.task);
  // They lie far apart, and can arrive while the next triangles are scanned.
  const VaryingLayout& layout = draw_->shader.traits().layout;
  constexpr std::size_t kPerCacheLine = 16 / kLanes;
  for (std::size_t k = 0, end = layout.end_of_interpolated(); k < end; k += kPerCacheLine) {
    for (const float* vertex : next.task.vertices) __builtin_prefetch(vertex + k * kLanes);
  }
  for (std::size_t k = layout.flat.first; k < layout.flat.end(); ++k)
    __builtin_prefetch(next.task.flat + k * kLanes);
  next.passed = task.tests->scan(task, back_end.tile(), &live_[live_count_]);
  live_count_ += next.passed.packets;
  scanned_count_ += next.passed.packets != 0 ? 1 : 0;
}

[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::shade_scanned(Counters& counters) {
  const QueuedDraw& draw = *draw_;
  const bool writes_pixels =
      draw.loop_can_write_pixels && back_end.tile().format() == ColorFormat::linear8;
  LivePacket* next = live_.data();
  for (auto& [task, passed] : std::span(scanned_.data(), scanned_count_)) {
    const std::span live(std::exchange(next, next + passed.packets), passed.packets);
    if (!writes_pixels || live.size() <= draw.most_packets_that_wait) {
      back_end.shade(draw, task, live);
      continue;
    }
    shade_into_tile(task, live);
    counters.packets_shaded += passed.packets;
    counters.fragments_shaded += passed.fragments;
  }
  scanned_count_ = live_count_ = 0;
}

/// Where the shader's inlined loop can write the pixels, and nothing follows it.
inline void TilePainter::shade_into_tile(FragmentTask& task, std::span<LivePacket> live) {
  back_end.flush();
  task.tile_colors = back_end.tile().packed_color.data();
  task.colors = nullptr;
  task.blends_over = draw_->blends_over;
  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    task.is_run = BackEnd::is_run(task.packets);
    back_end.tile().prefetch_rows();
    draw_->shader.run_inlined_loop(task);
  }
}

}  // namespace rasterizer::detail
