// Sort-middle rendering. Draws queue up as batches; threads bin the batches, and then paint the
// tiles. A tile belongs to one thread and takes its triangles in the order they were drawn, so no
// pixel needs a lock, and the picture does not depend on the number of threads.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/fast/arena.hpp>
#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/kept_tiles.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>

namespace rasterizer::detail {

class FastPipeline {
 public:
  FastPipeline(std::vector<Buffers>& samples, Counters& counters, int threads);
  ~FastPipeline();

  void draw(const DrawCall& call, const AnyShader& shader);
  void clear(const Clear& clear);

  /// Does all that waits. If a shader throws, the rest of that work is dropped.
  void flush();

  /// The same, and brings the buffers up to date: the colours, or all of them.
  void finish_color();
  void finish();

  int threads() const { return team_.size(); }
  ThreadTeam& team() { return team_; }

 private:
  struct Worker;

  /// Readies the last batch for another job. True if that meant drawing all the earlier ones.
  bool make_room(std::size_t primitives);
  void run(std::span<Batch> batches);

  std::vector<Buffers>& samples_;
  Counters& counters_;
  ThreadTeam team_;
  glm::ivec2 tiles_;  ///< Across and down.
  KeptTiles kept_{tiles_};
  std::vector<std::unique_ptr<Worker>> workers_;
  Arena arena_;
  std::vector<Batch> batches_;
  std::size_t batch_count_ = 0;  ///< The batches after these only keep their memory.
};

}  // namespace rasterizer::detail
