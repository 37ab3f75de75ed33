#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterizer/pipeline/reference/reference_pipeline.hpp>

namespace rasterizer::detail {

Pipelines::Pipelines(int width, int height, const FramebufferOptions& options)
    : pipeline(options.pipeline),
      buffers_{{width, height, options.format}, {width, height, 1.0f}, {width, height, 0}},
      fast_(buffers_, counters_, options.threads) {}

void Pipelines::draw(const DrawCall& call, const AnyShader& shader) {
  if (is_fast()) return draw_fast(call, shader);
  counters_ += {.draws = 1, .primitives = call.end - call.first};
  draw_reference(call, shader, stages, observer, buffers(), counters_);
}

void Pipelines::draw_fast(const DrawCall& call, const PacketShader& shader) {
  counters_ += {.draws = 1, .primitives = call.end - call.first};
  fast_.draw(call, shader);
}

void Pipelines::clear(const Clear& clear) {
  if (is_fast()) {
    fast_.clear(clear);
  } else {
    clear_reference(clear, buffers());
  }
}

Buffers& Pipelines::buffers() {
  fast_.finish();
  return buffers_;
}

Counters& Pipelines::counters() {
  fast_.finish();
  return counters_;
}

}  // namespace rasterizer::detail
