#pragma once

#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/fast_pipeline.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>

namespace rasterizer::detail {

/// The inside of a Framebuffer: its buffers, and both pipelines taking turns at them.
class Pipelines {
 public:
  Pipelines(int width, int height, const FramebufferOptions& options);

  /// Draws in the way that the three members below ask for.
  void draw(const DrawCall& call);
  void clear(const Clear& clear);

  /// The buffers, after finishing whatever waits.
  Buffers& buffers();

  Counters& counters();
  const Image& unfinished_color() const { return buffers_.color; }
  int threads() const { return fast_.threads(); }

  Pipeline pipeline;
  Observer* observer = nullptr;
  const Stages* stages = nullptr;

 private:
  bool is_fast() const {
    return pipeline == Pipeline::fast && observer == nullptr && stages == nullptr;
  }

  Buffers buffers_;
  Counters counters_;
  FastPipeline fast_;
};

}  // namespace rasterizer::detail
