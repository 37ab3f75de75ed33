#include <bit>
#include <utility>

#include <rasterizer/pipeline/fast/packet_blend.hpp>
#include <rasterizer/pipeline/fast/tile_painter.hpp>

namespace rasterizer::detail {
namespace {

/// The tests that a discarding shader put off.
void test_late(const PacketTests& tests, LivePacket& packet, Lanes depth, Tile& tile) {
  packet.keep_only(
      test_packet(tests.mode, tests.stencil, packet.mask(), depth, tile, packet.index));
}

std::uint64_t fragments_in(std::span<const LivePacket> packets) {
  std::uint64_t count = 0;
  for (const LivePacket& packet : packets)
    count += static_cast<unsigned>(std::popcount(packet.lanes));
  return count;
}

}  // namespace

void TilePainter::paint(std::span<Buffers> samples, std::span<const Batch> batches, int column,
                        int row, Counters& counters) {
  tile_.open(samples[0], column * kTileSize, row * kTileSize);
  // A shader's exception may have left these in use.
  queue_.clear();
  scanned_count_ = live_count_ = 0;
  draw_tile(batches, tile_.area(), counters);
  shade_queue(counters);
  tile_.close();
}

/// Several small triangles are scanned before any is shaded. Otherwise the processor would wait for
/// each scan to learn how many packets to shade.
[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::draw_found(std::size_t count,
                                                                  Counters& counters) {
  for (std::size_t first = 0; first < count; first += kLanes) {
    const PacketSetup setup(&inputs[first], tile_.area());
    for (std::size_t i = first; i < std::min(first + kLanes, count); ++i) {
      const Job& job = *found[i].job;
      if (job.draw != waiting_) {
        if (scanned_count_ != 0) shade_scanned(counters);
        if (!queue_.packets().empty()) shade_queue(counters);
        waiting_ = job.draw;
      }
      if (job.clear != nullptr) {
        tile_.clear(*job.clear);
      } else if (setup.touches(i - first)) {
        scan(i, setup);
        // A shader that may discard decides what the next triangle is tested against.
        if (live_count_ > kMostPacketsThatWait || job.draw->shader.traits().may_discard)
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
  setup.plan_scan(i % kLanes, waiting_->call.scissor, tile_.area(), task);
  setup.place(i % kLanes, waiting_->call.state, triangle);
  triangle.front_facing = found[i].triangle->front_facing;
  task.triangle = &triangle;
  task.tests = &waiting_->tests[triangle.front_facing ? 1 : 0];
  tile_.prepare(task.tests->reads, task.tests->writes);
  find_varyings(i, next.task);
  // They lie far apart, and can arrive while the next triangles are scanned.
  for (std::size_t k = 0; k < waiting_->shader.traits().layout.count; ++k) {
    for (const float* corner : next.task.corners) __builtin_prefetch(corner + k * kLanes);
  }
  next.passed = task.tests->scan(task, tile_, &live_[live_count_]);
  live_count_ += next.passed.packets;
  scanned_count_ += next.passed.packets != 0 ? 1 : 0;
}

[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::shade_scanned(Counters& counters) {
  const QueuedDraw& queued = *waiting_;
  const bool queues = queued.shader.traits().queued_values > 0;
  if (queued.blends_simply && !queues && !queued.shader.traits().may_discard &&
      tile_.format() == ColorFormat::linear8)
    return shade_into_tile(counters);

  LivePacket* next = live_.data();
  for (auto& [task, passed] : std::span(scanned_.data(), scanned_count_)) {
    const std::span live(std::exchange(next, next + passed.packets), passed.packets);
    if (queues && live.size() <= kMostPacketsThatWait) {
      enqueue(queued, task, live, counters);
      continue;
    }
    if (!queue_.packets().empty()) shade_queue(counters);
    shade(queued, task, live);
    if (!queued.writes_color) continue;
    counters.packets_shaded += passed.packets;
    counters.fragments_shaded += task.discards ? fragments_in(live) : passed.fragments;
  }
  scanned_count_ = live_count_ = 0;
}

/// Where the shader's own loop can write the pixels, and nothing follows it.
inline void TilePainter::shade_into_tile(Counters& counters) {
  const QueuedDraw& queued = *waiting_;
  LivePacket* next = live_.data();
  std::uint64_t fragments = 0;
  for (auto& [task, passed] : std::span(scanned_.data(), std::exchange(scanned_count_, 0))) {
    task.tile_colors = tile_.packed_color.data();
    task.colors = nullptr;
    task.blends_over = queued.blends_over;
    for (const LivePacket* end = next + passed.packets; next != end; next += task.packets.size()) {
      task.packets = {next, std::min(kPacketsAtOnce, static_cast<std::size_t>(end - next))};
      task.is_run = is_run(task.packets);
      tile_.prefetch_rows();
      queued.shader.fragments(task);
    }
    fragments += passed.fragments;
  }
  counters.packets_shaded += std::exchange(live_count_, 0);
  counters.fragments_shaded += fragments;
}

inline void TilePainter::shade(const QueuedDraw& queued, FragmentTask& task,
                               std::span<LivePacket> live) {
  const bool queues = queued.shader.traits().queued_values > 0;
  task.tile_colors = nullptr;
  task.blends_over = false;
  task.colors = colors_.data();
  task.places = nullptr;
  task.queued = queue_.values();

  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    task.is_run = is_run(task.packets);
    tile_.prefetch_rows();
    queued.shader.fragments(task);
    if (queues)
      queued.shader.queued({task.packets, task.queued, tile_.stencil.data(), task.colors});
    for (std::size_t i = 0; task.discards && i < task.packets.size(); ++i) {
      test_late(queued.tests[task.triangle.front_facing ? 1 : 0], task.packets[i],
                task.triangle.depth_at(task.packets[i].index), tile_);
    }
    if (queued.writes_color) {
      blend_packets(queued.call.state, task.packets, task.colors, tile_,
                    task.is_run && !task.discards);
    }
  }
}

inline void TilePainter::enqueue(const QueuedDraw& queued, FragmentTask& task,
                                 std::span<LivePacket> live, Counters& counters) {
  ForEachPacket<QueuePlace> places;
  task.places = places.data();
  task.queued = queue_.values();
  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    for (std::size_t i = 0; i < task.packets.size(); ++i) places[i] = queue_.add(task.packets[i]);
    queued.shader.fragments(task);
    if (queue_.packets().size() >= kPacketsPerTile) shade_queue(counters);
  }
}

[[gnu::noinline]] void TilePainter::shade_queue(Counters& counters) {
  const std::span<LivePacket> all = queue_.packets();
  for (std::size_t first = 0; first < all.size(); first += kPacketsAtOnce) {
    const PacketShader::Traits& traits = waiting_->shader.traits();
    const QueueTask task{all.subspan(first, std::min(kPacketsAtOnce, all.size() - first)),
                         queue_.values() + first * traits.queued_values, tile_.stencil.data(),
                         colors_.data()};
    tile_.prefetch_rows();
    waiting_->shader.queued(task);
    for (std::size_t i = 0; traits.may_discard && i < task.packets.size(); ++i) {
      test_late(waiting_->tests[1], task.packets[i],
                task.values[(i + 1) * traits.queued_values - 1], tile_);
    }
    if (!waiting_->writes_color) continue;
    blend_packets(waiting_->call.state, task.packets, task.colors, tile_, false);
    counters.packets_shaded += task.packets.size();
    counters.fragments_shaded += fragments_in(task.packets);
  }
  queue_.clear();
}

}  // namespace rasterizer::detail
