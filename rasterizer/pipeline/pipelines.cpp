#include <atomic>
#include <bit>
#include <string>
#include <utility>

#include <rasterizer/error.hpp>
#include <rasterizer/pipeline/fast/fast_clear.hpp>
#include <rasterizer/pipeline/fast/resolve.hpp>
#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterizer/pipeline/reference/beside_scissor.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/pipeline/reference/reference_pipeline.hpp>

namespace rasterizer::detail {

namespace {

std::vector<Buffers> make_samples(int width, int height, const FramebufferOptions& options) {
  if (options.samples < 1 || options.samples > kMaxSamples ||
      !std::has_single_bit(static_cast<unsigned>(options.samples)))
    throw Error("samples must be 1, 2, 4 or 8, not " + std::to_string(options.samples));
  if (options.targets < 1 || std::cmp_greater(options.targets, kMaxTargets))
    throw Error("targets must be from 1 to 4, not " + std::to_string(options.targets));
  std::vector<Buffers> samples;
  while (std::ssize(samples) < options.samples) {
    samples.push_back({{width, height, options.format}, {width, height, 1.0f}, {width, height, 0}});
    samples.back().more_colors.resize(static_cast<std::size_t>(options.targets - 1),
                                      samples.back().color);
    begin_fast_clears(samples.back());
  }
  return samples;
}

std::atomic<std::uint64_t> framebuffers_made = 0;

Counters work_of(const DrawCall& call) {
  return {.draws = 1, .primitives = std::uint64_t{call.end - call.first} * call.state.instances};
}

}  // namespace

Pipelines::Pipelines(int width, int height, const FramebufferOptions& options)
    : pipeline(options.pipeline),
      serial(++framebuffers_made),
      samples_(make_samples(width, height, options)),
      fast_(samples_, counters_, options.threads) {}

void Pipelines::draw(const DrawCall& call, const AnyShader& shader) {
  counters_ += work_of(call);
  is_resolved_ = {};
  if (is_fast()) return fast_.draw(call, shader);
  const std::unique_ptr<const AnyShader> traced =
      observer != nullptr && observer->wants_traces() ? shader.traced() : nullptr;
  // Replaced stages may put a triangle anywhere.
  const bool may_skip =
      observer != nullptr && !observer->wants_all_triangles() && stages == nullptr;
  draw_reference(call, traced ? *traced : shader, stages, observer, samples(), counters_,
                 may_skip ? find_beside_scissor(call, shader) : std::vector<bool>());
}

void Pipelines::clear(const Clear& clear) {
  is_resolved_ = {};
  if (is_fast()) return fast_.clear(clear);
  for (Buffers& buffers : samples()) clear_reference(clear, buffers);
}

std::vector<Buffers>& Pipelines::samples() {
  fast_.finish();
  for (Buffers& buffers : samples_) end_fast_clears(buffers);
  return samples_;
}

const Image& Pipelines::resolved(std::size_t target) {
  fast_.finish_color();
  const Image& first = samples_[0].target(target);
  if (samples_.size() == 1) return first;
  std::optional<Image>& mean = resolved_[target];
  if (!mean) mean = first;
  if (!std::exchange(is_resolved_[target], true)) resolve_samples(samples_, target, *mean, team());
  return *mean;
}

Counters& Pipelines::counters() {
  fast_.flush();
  return counters_;
}

}  // namespace rasterizer::detail
