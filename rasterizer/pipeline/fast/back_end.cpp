#include <bit>
#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/fast/back_end.hpp>

namespace rasterizer::detail {
namespace {

std::uint64_t fragments_in(std::span<const LivePacket> packets) {
  std::uint64_t count = 0;
  for (const LivePacket packet : packets)
    count += static_cast<unsigned>(std::popcount(packet.lanes));
  return count;
}

std::uint16_t in_any_sample(const BackEnd::Coverage& coverage) {
  std::uint16_t lanes = 0;
  for (const std::uint16_t own : coverage) lanes |= own;
  return lanes;
}

}  // namespace

void BackEnd::open(std::span<Buffers> samples, int column, int row, std::span<Tile> kept,
                   Counters& counters) {
  tiles_ = kept.empty() ? own_tiles_ : kept;
  for (std::size_t k = 0; k < tiles_.size(); ++k) {
    if (kept.empty() || !kept[k].is_open())
      tiles_[k].open(samples[k % samples_], column * kTileSize, row * kTileSize, k / samples_);
  }
  counters_ = &counters;
  // A shader's exception may have left these in use.
  queue_.clear();
  if (samples_ > 1) scanned_coverage = {};
}

void BackEnd::clear(const Clear& clear) {
  for (std::size_t k = 0; k < tiles_.size(); ++k)
    tiles_[k].clear(k < samples_ ? clear : Clear{clear.color});
}

void BackEnd::close() {
  flush();
  if (tiles_.data() != own_tiles_.data()) return;
  for (Tile& own : tiles_) own.close();
}

void BackEnd::shade(const QueuedDraw& draw, FragmentTask& task, std::span<LivePacket> live) {
  draw_ = &draw;
  const ShaderTraits& shader = draw.shader.traits();
  const bool waits = live.size() <= draw.most_packets_that_wait;
  if (draw.call.owned != nullptr && samples_ == 1)
    live = draw.call.owned->keep(tile().area(), live);
  if (!waits) flush();
  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    task.is_run = !waits && is_run(task.packets);
    if (waits) {
      enqueue(task);
      continue;
    }
    ForEachPacket<Coverage> coverage;
    for (std::size_t i = 0; samples_ > 1 && i < task.packets.size(); ++i)
      coverage[i] = std::exchange(scanned_coverage[task.packets[i].index], {});
    task.tile_colors = nullptr;
    task.colors = colors_.data();
    task.depths = depths_.data();
    if (!shader.has_inlined_loop) interpolate_inputs(shader, task, nullptr, queue_.inputs(shader));
    finish({task.packets, queue_.inputs(shader), coverage.data(), &task});
  }
}

inline void BackEnd::enqueue(const FragmentTask& task) {
  const ShaderTraits& shader = draw_->shader.traits();
  ForEachPacket<QueuePlace> places;
  for (std::size_t i = 0; i < task.packets.size(); ++i)
    places[i] = queue_.add(task.packets[i], shader.whole_quads);
  for (std::size_t i = 0; samples_ > 1 && i < task.packets.size(); ++i) {
    const Coverage own = std::exchange(scanned_coverage[task.packets[i].index], {});
    Coverage& shared = queued_coverage_[places[i].slot];
    for (std::size_t s = 0; s < kMaxSamples; ++s)
      shared[s] = static_cast<std::uint16_t>((shared[s] & places[i].taken) | own[s]);
  }
  interpolate_inputs(shader, task, places.data(), queue_.inputs(shader));
  if (queue_.packets().size() >= kPacketsPerTile) shade_queue();
}

[[gnu::noinline]] void BackEnd::shade_queue() {
  const std::span<LivePacket> all = queue_.packets();
  for (std::size_t first = 0; first < all.size(); first += kPacketsAtOnce) {
    finish({all.subspan(first, std::min(kPacketsAtOnce, all.size() - first)),
            queue_.inputs(draw_->shader.traits(), first), &queued_coverage_[first], nullptr});
  }
  queue_.clear();
}

[[gnu::noinline]] void BackEnd::finish(const Fragments& fragments) {
  const ShaderTraits& shader = draw_->shader.traits();
  const std::span<LivePacket> packets = fragments.packets;
  const bool is_late = draw_->call.tests_late(shader);
  const bool has_several_stencils = shader.reads_stencil && samples_ > 1;
  if (is_late || !has_several_stencils) {
    ForEachPacket<IntLanes> stencils;
    for (std::size_t i = 0; shader.reads_stencil && i < packets.size(); ++i)
      stencils[i] = tile().stencil[packets[i].index];
    tile().prefetch_rows();
    run_shader(fragments, stencils.data());
  }
  if (is_late) test_late(fragments);
  if (!draw_->writes_color) return;

  const bool is_run = !is_late && fragments.task != nullptr && fragments.task->is_run;
  counters_->fragments_shaded += is_run ? kPacketsAtOnce * kLanes : fragments_in(packets);
  counters_->packets_shaded += packets.size();
  if (has_several_stencils) return shade_by_stencil(fragments);
  write(packets, fragments.coverage, is_run);
}

inline void BackEnd::run_shader(const Fragments& fragments, const IntLanes* stencils) {
  const AnyShader& shader = draw_->shader;
  if (fragments.task != nullptr && shader.traits().has_inlined_loop)
    return shader.run_inlined_loop(*fragments.task);
  shader.fragments(FragmentBatch<Lanes>{fragments.packets.size(), fragments.inputs, colors_.data(),
                                        depths_.data(), shader.traits(), fragments.packets.data(),
                                        stencils, nullptr});
}

/// A pixel is shaded once for each different stencil value among its samples.
[[gnu::noinline]] void BackEnd::shade_by_stencil(const Fragments& fragments) {
  const auto [packets, inputs, coverage, task] = fragments;
  ForEachPacket<IntLanes> stencils;
  ForEachPacket<Coverage> taken;
  for (std::size_t i = 0; i < packets.size(); ++i)
    stencils[i] = take_samples_with_one_stencil(packets[i].index, coverage[i], taken[i]);
  run_shader(fragments, stencils.data());
  write(packets, taken.data(), false);
  for (std::size_t i = 0; i < packets.size(); ++i) {
    while (in_any_sample(coverage[i]) != 0) {
      stencils[0] = take_samples_with_one_stencil(packets[i].index, coverage[i], taken[0]);
      run_shader({packets.subspan(i, 1), inputs.from(i * inputs.width), nullptr, nullptr},
                 stencils.data());
      write(packets.subspan(i, 1), taken.data(), false);
    }
  }
}

/// Returns the stencil of each pixel's first sample that is left, and takes all that have the same.
RASTERIZER_INLINE IntLanes BackEnd::take_samples_with_one_stencil(std::size_t packet,
                                                                  Coverage& left, Coverage& taken) {
  IntLanes stencil = 0;
  for (std::size_t s = samples_; s-- > 0;)
    stencil = select(mask_of(left[s]), tile(s).stencil[packet], stencil);
  for (std::size_t s = 0; s < samples_; ++s) {
    taken[s] = static_cast<std::uint16_t>(left[s] & bits_of(tile(s).stencil[packet] == stencil));
    left[s] ^= taken[s];
  }
  return stencil;
}

/// The tests that were put off for a shader that may discard, or that sets the depth.
[[gnu::noinline]] RASTERIZER_FLATTEN void BackEnd::test_late(const Fragments& fragments) {
  const auto [packets, inputs, coverage, task] = fragments;
  const ShaderTraits& shader = draw_->shader.traits();
  const PacketTests& tests = draw_->tests[task == nullptr || task->triangle.front_facing ? 1 : 0];
  for (std::size_t s = 0; s < samples_; ++s) {
    const TriangleInTile moved =
        task != nullptr ? task->triangle.at_sample(samples_, s) : TriangleInTile{};
    for (std::size_t i = 0; i < packets.size(); ++i) {
      std::uint16_t& lanes = samples_ > 1 ? coverage[i][s] : packets[i].lanes;
      if (lanes == 0) continue;
      LaneMask kept = mask_of(lanes & packets[i].lanes);
      if (draw_->call.covers_by_alpha())
        kept = kept && alpha_covers(colors_[i].w, draw_->call.samples, static_cast<int>(s));
      Lanes depth =
          task != nullptr ? moved.depth_at(packets[i].index) : inputs.get(i, shader.depth_at());
      if (shader.writes_depth) depth = select(depths_[i] >= 0.0f, min(depths_[i], 1.0f), depth);
      lanes = static_cast<std::uint16_t>(
          bits_of(test_packet(tests.mode, tests.stencil, kept, depth, tile(s), packets[i].index)));
    }
  }
  for (std::size_t i = 0; samples_ > 1 && i < packets.size(); ++i)
    packets[i].lanes = in_any_sample(coverage[i]);
}

inline void BackEnd::write(std::span<const LivePacket> packets, const Coverage* coverage,
                           bool is_run) {
  for (std::size_t target = 0; target < draw_->shader.traits().targets; ++target) {
    if (samples_ > 1) {
      write_samples(packets, coverage, target);
      continue;
    }
    tile(0, target).prepare(Tile::kColor, Tile::kColor);
    blend_packets(draw_->call.state, packets, &colors_[target * kPacketsAtOnce], tile(0, target),
                  is_run);
  }
}

/// A colour that only replaces what is there is packed once for all the samples.
[[gnu::noinline]] RASTERIZER_FLATTEN void BackEnd::write_samples(
    std::span<const LivePacket> packets, const Coverage* coverage, std::size_t target) {
  const ColorFormat format = written_format(tile().format(), draw_->call.state);
  const bool replaces =
      draw_->blends_simply && !draw_->blends_over && format != ColorFormat::float32;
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
      blend_packets(draw_->call.state, {live.data(), packets.size()}, colors, own, false);
  }
}

}  // namespace rasterizer::detail
