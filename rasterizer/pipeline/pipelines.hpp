#pragma once

#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/fast_pipeline.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/pipeline/interceptor.hpp>

namespace rasterizer::detail {

/// Throws for a state that is out of range.
DrawCall make_call(const Framebuffer& frame, const Mesh& mesh, const DrawState& state);

/// Throws if the shader returns more colours than the framebuffer has targets.
void check_targets(const Framebuffer& frame, const AnyShader& shader);

/// The inside of a Framebuffer: its buffers, and both pipelines taking turns at them.
class Pipelines {
 public:
  Pipelines(int width, int height, const FramebufferOptions& options);

  /// Draws in the way that the three members below ask for.
  void draw(const DrawCall& call, const AnyShader& shader);
  void clear(const Clear& clear);

  /// The buffers, after finishing whatever waits.
  std::vector<Buffers>& samples();
  const Image& resolved(std::size_t target);

  Counters& counters();
  const Image& unfinished_color() const { return samples_[0].color; }
  int sample_count() const { return static_cast<int>(samples_.size()); }
  int target_count() const { return static_cast<int>(samples_[0].targets()); }
  int threads() const { return fast_.threads(); }
  ThreadTeam& team() { return fast_.team(); }

  bool is_fast() const {
    return pipeline == Pipeline::fast && observer == nullptr && stages == nullptr;
  }

  Pipeline pipeline;
  Observer* observer = nullptr;
  const Stages* stages = nullptr;

  const OwnedPixels* owned = nullptr;  ///< Null for all. It must have the buffers' size.
  Interceptor* interceptor = nullptr;
  const std::uint64_t serial;  ///< No other framebuffer has it, though it may have this address.

 private:
  std::vector<Buffers> samples_;
  std::array<std::optional<Image>, kMaxTargets> resolved_;
  std::array<bool, kMaxTargets> is_resolved_{};
  Counters counters_;
  FastPipeline fast_;
};

}  // namespace rasterizer::detail
