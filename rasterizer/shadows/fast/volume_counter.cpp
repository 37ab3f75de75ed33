#include <algorithm>
#include <numeric>
#include <utility>

#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterizer/shadows/fast/volume_counter.hpp>

namespace rasterizer::detail {
namespace {

constexpr std::size_t kTileRegisters = kTileSize * kTileSize / kLanes;

// A side takes far longer than a triangle of a cap, most of which are dropped at once.
constexpr std::size_t kSidesPerJob = 128;
constexpr std::size_t kCapsPerJob = 2048;

/// This bounds the memory that the faces take.
constexpr std::size_t kJobsAtOnce = 512;

void mark(Grid<std::uint8_t>& stencil, Rect area, const std::int32_t* __restrict counts,
          int most_if_lit, std::uint8_t bits) {
  for (int y = area.y; y < area.bottom(); ++y, counts += kTileSize) {
    std::uint8_t* __restrict row = &stencil(area.x, y);
    for (int x = 0; x < area.width; ++x) row[x] |= counts[x] > most_if_lit ? bits : std::uint8_t{0};
  }
}

}  // namespace

void VolumeCounter::look_at(Framebuffer& frame) {
  pyramid_.build(pipelines_of(frame).samples(), pipelines_of(frame).team());
  knows_exposed_ = false;
}

void VolumeCounter::mark_shadows(Framebuffer& frame, std::span<const CountedCaster> casters,
                                 std::uint8_t bits) {
  counted_.assign(pyramid_.tile_count(), 0);
  at_eye_ = 0;
  jobs_.clear();
  const auto packets = [](const CountedCaster& caster) {
    return (caster.seen->sides.size() + kLanes - 1) / kLanes;
  };
  exposed_.resize(
      std::transform_reduce(casters.begin(), casters.end(), std::size_t{0}, std::plus(), packets));
  const bool finds_exposed = !std::exchange(knows_exposed_, true);

  std::uint16_t* exposed = exposed_.data();
  for (const CountedCaster& caster : casters) {
    for (const bool is_cap : {false, true}) {
      const std::size_t count = is_cap ? caster.seen->sides.size() : caster.seen->silhouette.size();
      const std::size_t each = is_cap ? kCapsPerJob : kSidesPerJob;
      for (std::size_t first = 0; first < count; first += each) {
        if (jobs_.size() == kJobsAtOnce) run_jobs(frame, 0);
        jobs_.push_back({&caster, is_cap, first, std::min(first + each, count),
                         is_cap ? exposed + first / kLanes : nullptr, finds_exposed});
      }
    }
    exposed += packets(caster);
    pipelines_of(frame).counters().primitives += caster.seen->silhouette.size();
  }
  run_jobs(frame, bits);
}

/// Each finder has the same jobs in every frame, whichever thread runs it, so its memory settles.
void VolumeCounter::run_jobs(Framebuffer& frame, std::uint8_t bits) {
  const std::span<Buffers> samples = pipelines_of(frame).samples();
  ThreadTeam& team = pipelines_of(frame).team();
  finders_.resize(static_cast<std::size_t>(3 * team.size() + 1));
  team.share(finders_.size(), [&](std::size_t /*member*/, std::size_t number) {
    finders_[number].start(pyramid_);
    for (std::size_t job = number; job < jobs_.size(); job += finders_.size())
      finders_[number].add(jobs_[job]);
  });
  jobs_.clear();
  for (const FaceFinder& finder : finders_) at_eye_ += finder.at_eye();

  if (const std::size_t room = counted_.size() * samples.size() * kTileRegisters;
      bits == 0 && counts_.size() < room)
    counts_.extend(room - counts_.size());
  team.share(counted_.size(),
             [&](std::size_t /*member*/, std::size_t tile) { count_tile(samples, tile, bits); });
}

/// With no bits, the counts are kept for another round.
void VolumeCounter::count_tile(std::span<Buffers> samples, std::size_t tile, std::uint8_t bits) {
  const Rect area = pyramid_.area_of(tile);
  const bool has_faces =
      std::ranges::any_of(finders_, [&](const FaceFinder& f) { return f.has_faces(tile); });
  const bool is_shadowed = bits != 0 && at_eye_ > 0;
  if (area.empty() || (!has_faces && counted_[tile] == 0 && !is_shadowed)) return;

  const bool has_counts = std::exchange(counted_[tile], 1) != 0;
  std::array<IntLanes, kTileRegisters> own;
  for (std::size_t s = 0; s < samples.size(); ++s) {
    IntLanes* registers = bits == 0 || has_counts
                              ? &counts_[(tile * samples.size() + s) * kTileRegisters]
                              : own.data();
    if (!has_counts) std::fill_n(registers, kTileRegisters, IntLanes(0));
    auto* counts = reinterpret_cast<std::int32_t*>(registers);
    const TileDepths depths(samples[s].depth, area);
    const SubpixelPoint offset =
        sample_offset(static_cast<int>(samples.size()), static_cast<int>(s));
    for (const FaceFinder& finder : finders_)
      finder.for_each_face(tile, [&](const VolumeFace& face) {
        face.count(pyramid_, tile, offset, depths, counts);
      });
    if (bits != 0) mark(samples[s].stencil, area, counts, -at_eye_, bits);
  }
}

}  // namespace rasterizer::detail
