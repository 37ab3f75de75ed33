#include <bit>
#include <utility>

#include <rasterizer/pipeline/fast/packet_blend.hpp>
#include <rasterizer/pipeline/fast/tile_painter.hpp>

namespace rasterizer::detail {
namespace {

/// Up to so many packets, a triangle waits in the queue for its neighbours. A larger one fills its
/// packets by itself, and is shaded while its values are in the first-level cache.
constexpr std::size_t kMostPacketsThatWait = kPacketsPerTile / 4;

/// The tests that a discarding shader put off.
void test_late(const PacketTests& tests, LivePacket& packet, Lanes depth, Tile& tile) {
  packet.keep_only(
      test_packet(tests.mode, tests.stencil, packet.mask(), depth, tile, packet.index));
}

/// Whether these are `kPacketsAtOnce` full packets side by side.
RASTERIZER_INLINE bool is_run(std::span<const LivePacket> packets) {
  if (packets.size() < kPacketsAtOnce || packets[0].index % kPacketsAtOnce != 0) return false;
  const auto* words = reinterpret_cast<const std::int32_t*>(packets.data());
  const IntLanes first =
      IntLanes::indices() + static_cast<std::int32_t>(packets[0].index | kAllLanes << 16);
  LaneMask same = true;
  for (int k = 0; k < int{kPacketsAtOnce}; k += kLanes)
    same = same && IntLanes::load(words + k) == first + k;
  return all(same);
}

std::uint64_t fragments_in(std::span<const LivePacket> packets) {
  std::uint64_t count = 0;
  for (const LivePacket& packet : packets)
    count += static_cast<unsigned>(std::popcount(packet.lanes));
  return count;
}

}  // namespace

void TilePainter::paint(Buffers& buffers, std::span<const Batch> batches, int column, int row,
                        Counters& counters) {
  tile_.open(buffers, column * kTileSize, row * kTileSize);
  queue_.clear();
  std::size_t count = 0;
  for (const Batch& batch : batches) {
    if (!batch.tiles.contains(column, row)) continue;
    const Scratch<std::int32_t>& bin = batch.rows[static_cast<std::size_t>(row)];
    for (std::size_t first = 0; first < bin.size(); first += kLanes) {
      const IntLanes entries = IntLanes::load(&bin[first]);
      unsigned here = bits_of((entries & 255) < column + 1 && (entries >> 8 & 255) > column - 1);
      for (; here != 0; here &= here - 1) {
        const std::int32_t entry = bin[first + static_cast<std::size_t>(std::countr_zero(here))];
        const BinnedTriangle& triangle = batch.triangles[static_cast<std::uint32_t>(entry) >> 16];
        __builtin_prefetch(&triangle);
        found_[count++] = {&batch, &triangle};
      }
      if (count >= kTrianglesAtOnce) draw_found(std::exchange(count, 0), counters);
    }
  }
  draw_found(count, counters);
  shade_queue(counters);
  tile_.close();
}

/// A tile's triangles lie all over memory, and often in another core's cache. Asking for many at
/// once costs one wait instead of one for each.
[[gnu::noinline]] RASTERIZER_FLATTEN void TilePainter::draw_found(std::size_t count,
                                                                  Counters& counters) {
  static constexpr ScreenVertex kNowhere{};
  const SetupInput no_triangle{{&kNowhere, &kNowhere, &kNowhere}, &tile_.area()};
  std::fill_n(&inputs_[count], kLanes, no_triangle);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [batch, binned] = found_[i];
    const Job& job = batch->jobs[binned->job];
    const ScreenVertex* screen = batch->screen.data() + job.screen_start;
    const auto [a, b, c] = binned->corners;
    inputs_[i] = job.clear != nullptr
                     ? no_triangle
                     : SetupInput{{screen + a, screen + b, screen + c}, &job.draw->call.scissor};
    for (const ScreenVertex* corner : inputs_[i].corners) __builtin_prefetch(corner);
  }

  for (std::size_t first = 0; first < count; first += kLanes) {
    const PacketSetup setup(&inputs_[first], tile_.area());
    for (std::size_t i = first; i < std::min(first + kLanes, count); ++i) {
      const Job& job = found_[i].batch->jobs[found_[i].triangle->job];
      if (job.draw != waiting_ && !queue_.packets().empty()) shade_queue(counters);
      if (job.clear != nullptr) {
        tile_.clear(*job.clear);
      } else if (setup.touches(i - first)) {
        draw(found_[i], job, inputs_[i], setup, i - first, counters);
      }
    }
  }
}

inline void TilePainter::draw(const Found& found, const Job& job, const SetupInput& input,
                              const PacketSetup& setup, std::size_t lane, Counters& counters) {
  const BinnedTriangle& binned = *found.triangle;
  const DrawCall& call = job.draw->call;
  const ScreenTriangle corners{*input.corners[0], *input.corners[1], *input.corners[2]};
  const Rect& area = tile_.area();

  ScanTask scan;
  setup.plan_scan(lane, scan);
  if (scan.scissored) {
    scan.scissor = intersection(call.scissor, area);
    scan.scissor.x -= area.x;
    scan.scissor.y -= area.y;
  }

  FragmentTask task;
  TriangleInTile& triangle = task.triangle;
  triangle.weights = setup.weights(lane);
  triangle.depth = depth_plane(corners, triangle.weights, call.state.depth);
  triangle.depth_clamp = call.state.depth.clamp;
  triangle.inverse_w = {corners[0].inverse_w, corners[1].inverse_w, corners[2].inverse_w};
  if (!call.state.perspective_correct) triangle.inverse_w = glm::vec3(1);
  triangle.tile_offset = offset_in(corners, pixel_center(area.x, area.y));
  triangle.tile_origin = {area.x, area.y};
  triangle.front_facing = binned.front_facing;
  scan.triangle = &task.triangle;
  scan.tests = &job.draw->tests[binned.front_facing ? 1 : 0];
  tile_.prepare(scan.tests->reads, scan.tests->writes);

  const ScanResult passed = scan.tests->scan(scan, tile_, live_.data());

  const PacketShader::Traits& traits = job.draw->shader.traits();
  if (passed.packets == 0) return;
  const auto varyings = [&](std::size_t vertex) {
    return found.batch->varyings.data() + job.varyings_start +
           (traits.layout.count == 0 ? 0 : varyings_offset(vertex, traits.layout.count));
  };
  const auto [a, b, c] = binned.corners;
  task.corners = {varyings(a), varyings(b), varyings(c)};
  task.flat = varyings(binned.flat);
  task.discards = traits.may_discard;
  const std::span live(live_.data(), passed.packets);
  task.is_run = false;
  if (traits.queued_values > 0 && live.size() <= kMostPacketsThatWait)
    return enqueue(*job.draw, task, live, counters);
  if (!queue_.packets().empty()) shade_queue(counters);
  shade(*job.draw, task, live);

  if (!job.draw->writes_color) return;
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
