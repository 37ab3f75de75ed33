#include <algorithm>
#include <bit>
#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/packet_blend.hpp>
#include <rasterizer/pipeline/fast/sample_painter.hpp>

namespace rasterizer::detail {
namespace {

unsigned in_any_sample(std::span<const std::uint16_t> coverage) {
  unsigned lanes = 0;
  for (const unsigned own : coverage) lanes |= own;
  return lanes;
}

}  // namespace

void SamplePainter::paint(std::span<Buffers> samples, std::span<const Batch> batches, int column,
                          int row, Counters& counters) {
  for (std::size_t k = 0; k < tiles_.size(); ++k)
    tiles_[k].open(samples[k % samples_], column * kTileSize, row * kTileSize, k / samples_);
  // A shader's exception may have left these in use.
  queue_.clear();
  coverage_ = {};
  any_sample_ = {};
  draw_tile(batches, tiles_[0].area(), counters);
  shade_queue(counters);
  for (Tile& each_tile : tiles_) each_tile.close();
}

inline TriangleInTile SamplePainter::at_sample(TriangleInTile triangle, std::size_t sample) const {
  const SubpixelPoint offset = sample_offset(static_cast<int>(samples_), static_cast<int>(sample));
  triangle.tile_offset += glm::vec2(offset.x, offset.y) * (1.0f / kSubpixels);
  return triangle;
}

void SamplePainter::draw_found(std::size_t count, Counters& counters) {
  Setups setups;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t s = 0; i % kLanes == 0 && s < samples_; ++s)
      setups[s].emplace(&inputs[i], tiles_[0].area(),
                        sample_offset(static_cast<int>(samples_), static_cast<int>(s)));
    const Job& job = *found[i].job;
    if (job.draw != waiting_ && !queue_.packets().empty()) shade_queue(counters);
    if (job.clear == nullptr) {
      draw(i, *job.draw, setups, counters);
      continue;
    }
    for (std::size_t k = 0; k < tiles_.size(); ++k)
      tiles_[k].clear(k < samples_ ? *job.clear : Clear{job.clear->color});
  }
}

RASTERIZER_FLATTEN void SamplePainter::draw(std::size_t i, const QueuedDraw& queued,
                                            const Setups& setups, Counters& counters) {
  FragmentTask task;
  setups[0]->place(i % kLanes, queued.call.state, task.triangle);
  task.triangle.front_facing = found[i].triangle->front_facing;
  const std::span<LivePacket> live = scan(queued, task.triangle, setups, i % kLanes);
  if (live.empty()) return;

  find_varyings(i, task);
  task.tile_colors = nullptr;
  task.blends_over = false;
  task.colors = colors_.data();
  task.depths = depths_.data();
  task.queued = queue_.values();
  const PacketShader::Traits& traits = queued.shader.traits();
  const bool waits = traits.queued_values > 0 && live.size() <= kMostPacketsThatWait &&
                     !queued.call.tests_late(traits);
  if (!waits && !queue_.packets().empty()) shade_queue(counters);
  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    waits ? enqueue(queued, task, counters) : shade(queued, task, counters);
  }
}

/// The packets in which any sample has passed.
inline std::span<LivePacket> SamplePainter::scan(const QueuedDraw& queued,
                                                 const TriangleInTile& triangle,
                                                 const Setups& setups, std::size_t lane) {
  std::size_t count = 0;
  for (std::size_t s = 0; s < samples_; ++s) {
    if (!setups[s]->touches(lane)) continue;
    const TriangleInTile moved = at_sample(triangle, s);
    ScanTask task;
    setups[s]->plan_scan(lane, queued.call.scissor, tiles_[0].area(), task);
    task.triangle = &moved;
    task.tests = &queued.tests[triangle.front_facing ? 1 : 0];
    tile(s).prepare(task.tests->reads, task.tests->writes);
    const ScanResult result = task.tests->scan(task, tile(s), passed_.data());
    for (const LivePacket packet : std::span(passed_.data(), result.packets)) {
      live_[count].index = packet.index;
      count += any_sample_[packet.index] == 0 ? 1U : 0U;
      any_sample_[packet.index] |= packet.lanes;
      coverage_[packet.index][s] = packet.lanes;
    }
  }
  const std::span live(live_.data(), count);
  for (LivePacket& packet : live) packet.lanes = std::exchange(any_sample_[packet.index], 0);
  return live;
}

inline void SamplePainter::shade(const QueuedDraw& queued, FragmentTask& task, Counters& counters) {
  const PacketShader::Traits& traits = queued.shader.traits();
  ForEachPacket<Coverage> coverage;
  for (std::size_t i = 0; i < task.packets.size(); ++i)
    coverage[i] = std::exchange(coverage_[task.packets[i].index], {});
  task.places = nullptr;
  task.is_run = is_run(task.packets);
  queued.shader.fragments(task);
  const bool is_late = queued.call.tests_late(traits);
  if (traits.queued_values > 0 && !is_late)
    return light(queued, task.packets, task.queued, coverage.data(), counters);

  if (traits.queued_values > 0)
    queued.shader.queued({task.packets, task.queued, tile(0).stencil.data(), task.colors});
  if (is_late) test_late(queued, task.triangle, task.packets, coverage.data());
  if (traits.reads_stencil)
    return light(queued, task.packets, task.queued, coverage.data(), counters);
  write(queued, task.packets, coverage.data());
  count_work(queued, {coverage.data(), task.packets.size()}, counters);
}

inline void SamplePainter::enqueue(const QueuedDraw& queued, FragmentTask& task,
                                   Counters& counters) {
  waiting_ = &queued;
  ForEachPacket<QueuePlace> places;
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    places[i] = queue_.add(task.packets[i]);
    const Coverage own = std::exchange(coverage_[task.packets[i].index], {});
    Coverage& shared = queued_coverage_[places[i].slot];
    for (std::size_t s = 0; s < kMaxSamples; ++s)
      shared[s] = static_cast<std::uint16_t>((shared[s] & places[i].taken) | own[s]);
  }
  task.places = places.data();
  queued.shader.fragments(task);
  if (queue_.packets().size() >= kPacketsPerTile) shade_queue(counters);
}

[[gnu::noinline]] void SamplePainter::shade_queue(Counters& counters) {
  const std::span<LivePacket> all = queue_.packets();
  for (std::size_t first = 0; first < all.size(); first += kPacketsAtOnce) {
    light(*waiting_, all.subspan(first, std::min(kPacketsAtOnce, all.size() - first)),
          queue_.values() + first * waiting_->shader.traits().queued_values,
          &queued_coverage_[first], counters);
  }
  queue_.clear();
}

/// A shader that finds its shadows in the stencil runs again for the samples that have other ones.
[[gnu::noinline]] RASTERIZER_FLATTEN void SamplePainter::light(const QueuedDraw& queued,
                                                               std::span<LivePacket> packets,
                                                               const Lanes* values,
                                                               Coverage* coverage,
                                                               Counters& counters) {
  count_work(queued, {coverage, packets.size()}, counters);
  const PacketShader::Traits& traits = queued.shader.traits();
  if (!traits.reads_stencil) {
    queued.shader.queued({packets, values, nullptr, colors_.data()});
    return write(queued, packets, coverage);
  }
  ForEachPacket<LivePacket> numbered;
  ForEachPacket<IntLanes> stencils;
  ForEachPacket<Coverage> alike;
  for (std::size_t i = 0; i < packets.size(); ++i) {
    numbered[i] = live_packet(i, packets[i].lanes);
    stencils[i] = take_alike(packets[i].index, coverage[i], alike[i]);
  }
  queued.shader.queued(
      {{numbered.data(), packets.size()}, values, stencils.data(), colors_.data()});
  write(queued, packets, alike.data());
  for (std::size_t i = 0; i < packets.size(); ++i) {
    while (in_any_sample(coverage[i]) != 0) {
      stencils[i] = take_alike(packets[i].index, coverage[i], alike[i]);
      queued.shader.queued(
          {{&numbered[i], 1}, values + i * traits.queued_values, stencils.data(), colors_.data()});
      write(queued, packets.subspan(i, 1), &alike[i]);
    }
  }
}

/// Returns the stencil of each pixel's first sample that is left, and takes all that have the same.
inline IntLanes SamplePainter::take_alike(std::size_t packet, Coverage& left, Coverage& alike) {
  IntLanes stencil = 0;
  for (std::size_t s = samples_; s-- > 0;)
    stencil = select(mask_of(left[s]), tile(s).stencil[packet], stencil);
  for (std::size_t s = 0; s < samples_; ++s) {
    alike[s] = static_cast<std::uint16_t>(left[s] & bits_of(tile(s).stencil[packet] == stencil));
    left[s] ^= alike[s];
  }
  return stencil;
}

[[gnu::noinline]] void SamplePainter::test_late(const QueuedDraw& queued,
                                                const TriangleInTile& triangle,
                                                std::span<const LivePacket> packets,
                                                Coverage* coverage) {
  const PacketTests& tests = queued.tests[triangle.front_facing ? 1 : 0];
  for (std::size_t s = 0; s < samples_; ++s) {
    const TriangleInTile moved = at_sample(triangle, s);
    for (std::size_t i = 0; i < packets.size(); ++i) {
      if (coverage[i][s] == 0) continue;
      LaneMask kept = mask_of(coverage[i][s] & packets[i].lanes);
      if (queued.call.covers_by_alpha())
        kept = kept && alpha_covers(colors_[i].w, queued.call.samples, static_cast<int>(s));
      Lanes depth = moved.depth_at(packets[i].index);
      if (queued.shader.traits().writes_depth)
        depth = select(depths_[i] >= 0.0f, depths_[i], depth);
      coverage[i][s] = static_cast<std::uint16_t>(
          bits_of(test_packet(tests.mode, tests.stencil, kept, depth, tile(s), packets[i].index)));
    }
  }
}

[[gnu::noinline]] RASTERIZER_FLATTEN void SamplePainter::write(const QueuedDraw& queued,
                                                               std::span<const LivePacket> packets,
                                                               const Coverage* coverage) {
  const ColorFormat format = tiles_[0].format();
  const bool replaces =
      queued.blends_simply && !queued.blends_over && format != ColorFormat::float32;
  for (std::size_t target = 0; queued.writes_color && target < queued.shader.traits().targets;
       ++target) {
    const Vec4<Lanes>* colors = &colors_[target * kPacketsAtOnce];
    ForEachPacket<IntLanes> packed;
    for (std::size_t i = 0; replaces && i < packets.size(); ++i)
      packed[i] = pack_color(colors[i], format == ColorFormat::srgb8);
    for (std::size_t s = 0; s < samples_; ++s) {
      Tile& own = tile(s, target);
      own.prepare(Tile::kColor, Tile::kColor);
      own.prefetch_rows();
      ForEachPacket<LivePacket> live;
      for (std::size_t i = 0; i < packets.size(); ++i) {
        live[i] = live_packet(packets[i].index, coverage[i][s]);
        IntLanes& pixels = own.packed_color[packets[i].index];
        if (replaces) pixels = select(mask_of(coverage[i][s]), packed[i], pixels);
      }
      if (!replaces)
        blend_packets(queued.call.state, {live.data(), packets.size()}, colors, own, false);
    }
  }
}

inline void SamplePainter::count_work(const QueuedDraw& queued, std::span<const Coverage> coverage,
                                      Counters& counters) {
  if (!queued.writes_color) return;
  counters.packets_shaded += coverage.size();
  for (const Coverage& own : coverage)
    counters.fragments_shaded += static_cast<unsigned>(std::popcount(in_any_sample(own)));
}

}  // namespace rasterizer::detail
