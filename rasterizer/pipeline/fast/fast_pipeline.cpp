#include <algorithm>

#include <rasterizer/pipeline/fast/binner.hpp>
#include <rasterizer/pipeline/fast/fast_pipeline.hpp>
#include <rasterizer/pipeline/fast/sample_painter.hpp>
#include <rasterizer/pipeline/fast/tile_painter.hpp>

namespace rasterizer::detail {
namespace {

// These bound the memory that waiting draws take.
constexpr std::size_t kMaxBatches = 64;
constexpr std::size_t kMaxArenaBytes = 16 << 20;

/// A job costs about as much as this many triangles, however few it has.
constexpr std::size_t kLeastLoad = 32;

}  // namespace

struct FastPipeline::Worker {
  Worker(glm::ivec2 tiles, std::span<const Buffers> samples) : binner(tiles) {
    if (samples.size() == 1) painter = std::make_unique<TilePainter>(samples);
    if (samples.size() > 1) painter = std::make_unique<SamplePainter>(samples);
  }

  std::unique_ptr<Painter> painter;
  Binner binner;
  Counters counters;
};

FastPipeline::FastPipeline(std::vector<Buffers>& samples, Counters& counters, int threads)
    : samples_(samples),
      counters_(counters),
      team_(threads),
      tiles_((glm::ivec2(samples[0].depth.width(), samples[0].depth.height()) + kTileSize - 1) /
             kTileSize) {}

FastPipeline::~FastPipeline() = default;

void FastPipeline::draw(const DrawCall& call, const AnyShader& shader) {
  if (call.scissor.empty()) return;
  const QueuedDraw* queued = nullptr;
  for (std::size_t instance = 0; instance < call.state.instances; ++instance) {
    for (const Meshlet& meshlet : meshlets_of(call.mesh)) {
      const std::size_t count = meshlet.primitives.size();
      if (meshlet.first_primitive >= call.end || meshlet.first_primitive + count <= call.first)
        continue;
      if (make_room(count) || queued == nullptr)
        queued = &arena_.make<QueuedDraw>(call, shader.keep_in(arena_));
      batches_[batch_count_ - 1].jobs.push_back(
          {.draw = queued,
           .meshlet = &meshlet,
           .instance = static_cast<float>(call.first_instance + instance)});
    }
  }
  if (shader.traits().self_contained) return;
  kept_.expect_draw(samples_);
  flush();
}

void FastPipeline::clear(const Clear& clear) {
  make_room(1);
  batches_[batch_count_ - 1].jobs.push_back({.clear = &arena_.make<Clear>(clear)});
}

bool FastPipeline::make_room(std::size_t primitives) {
  const std::size_t load = std::max(primitives, kLeastLoad);
  const bool fits = batch_count_ > 0 && batches_[batch_count_ - 1].load + load <= kBatchPrimitives;
  const bool full = (!fits && batch_count_ == kMaxBatches) || arena_.size() > kMaxArenaBytes;
  if (full) flush();
  if (full || !fits) {
    if (batch_count_ == batches_.size()) batches_.emplace_back();
    Batch& batch = batches_[batch_count_++];
    batch.jobs.clear();
    batch.load = 0;
  }
  batches_[batch_count_ - 1].load += load;
  return full;
}

void FastPipeline::finish_color() {
  flush();
  kept_.write_back(samples_[0].fast_clears.has_value(), team_);
}

void FastPipeline::finish() {
  flush();
  kept_.write_back(false, team_);
}

void FastPipeline::flush() {
  if (batch_count_ == 0) return;
  const std::span<Batch> batches(batches_.data(), std::exchange(batch_count_, 0));
  try {
    run(batches);
  } catch (...) {
    arena_.clear();
    throw;
  }
  arena_.clear();
}

void FastPipeline::run(std::span<Batch> batches) {
  while (std::ssize(workers_) < team_.size())
    workers_.push_back(std::make_unique<Worker>(tiles_, samples_));
  team_.share(batches.size(), [&](std::size_t member, std::size_t batch) {
    Worker& worker = *workers_[member];
    worker.binner.bin(batches[batch], worker.counters);
  });

  Rect tiles;
  for (const Batch& batch : batches) tiles = around(tiles, batch.tiles);
  const int tile_count = tiles.empty() ? 0 : tiles.width * tiles.height;
  team_.share(static_cast<std::size_t>(tile_count), [&](std::size_t member, std::size_t number) {
    Worker& worker = *workers_[member];
    const int column = tiles.x + static_cast<int>(number) % tiles.width;
    const int row = tiles.y + static_cast<int>(number) / tiles.width;
    worker.painter->paint(samples_, batches, column, row, kept_.at(column, row), worker.counters);
  });

  for (const auto& worker : workers_) counters_ += std::exchange(worker->counters, {});
}

}  // namespace rasterizer::detail
