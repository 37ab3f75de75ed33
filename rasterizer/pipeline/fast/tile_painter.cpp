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
  queue_.clear();
  draw_tile(batches, tile_.area(), counters);
  shade_queue(counters);
  tile_.close();
}

[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::draw_found(std::size_t count,
                                                                  Counters& counters) {
  for (std::size_t first = 0; first < count; first += kLanes) {
    const PacketSetup setup(&inputs[first], tile_.area());
    for (std::size_t i = first; i < std::min(first + kLanes, count); ++i) {
      const Job& job = found[i].job();
      if (job.draw != waiting_ && !queue_.packets().empty()) shade_queue(counters);
      if (job.clear != nullptr) {
        tile_.clear(*job.clear);
      } else if (setup.touches(i - first)) {
        draw(i, *job.draw, setup, counters);
      }
    }
  }
}

inline void TilePainter::draw(std::size_t i, const QueuedDraw& queued, const PacketSetup& setup,
                              Counters& counters) {
  ScanTask scan;
  FragmentTask task;
  setup.plan_scan(i % kLanes, queued.call.scissor, tile_.area(), scan);
  place(i, setup.weights(i % kLanes), tile_.area(), task.triangle);
  scan.triangle = &task.triangle;
  scan.tests = &queued.tests[task.triangle.front_facing ? 1 : 0];
  tile_.prepare(scan.tests->reads, scan.tests->writes);
  const ScanResult passed = scan.tests->scan(scan, tile_, live_.data());
  if (passed.packets == 0) return;

  find_varyings(i, task);
  const std::span live(live_.data(), passed.packets);
  if (queued.shader.traits().queued_values > 0 && live.size() <= kMostPacketsThatWait)
    return enqueue(queued, task, live, counters);
  if (!queue_.packets().empty()) shade_queue(counters);
  shade(queued, task, live);
  if (!queued.writes_color) return;
  counters.packets_shaded += passed.packets;
  counters.fragments_shaded += task.discards ? fragments_in(live) : passed.fragments;
}

inline void TilePainter::shade(const QueuedDraw& queued, FragmentTask& task,
                               std::span<LivePacket> live) {
  const bool queues = queued.shader.traits().queued_values > 0;
  const bool direct =
      queued.blends_simply && !task.discards && !queues && tile_.format() == ColorFormat::linear8;
  task.tile_colors = direct ? tile_.packed_color.data() : nullptr;
  task.blends_over = queued.blends_over;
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
    if (!direct && queued.writes_color) {
      blend_packets(queued.call.state, task.packets, task.colors, tile_,
                    task.is_run && !task.discards);
    }
  }
}

inline void TilePainter::enqueue(const QueuedDraw& queued, FragmentTask& task,
                                 std::span<LivePacket> live, Counters& counters) {
  waiting_ = &queued;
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
