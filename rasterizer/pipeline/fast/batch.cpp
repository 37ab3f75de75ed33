#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/packet_scan.hpp>

namespace rasterizer::detail {
namespace {

PacketTests tests_for(const DrawCall& call, const ShaderTraits& shader, bool front_facing) {
  const DrawState& state = call.state;
  const StencilState& stencil = state.stencil_for(front_facing);
  const TestMode mode{
      state.depth.test, state.depth.write,           stencil.test, stencil.fail, stencil.depth_fail,
      stencil.pass,     state.color_mask != kNoColor};
  const auto buffers = [&](bool depth, bool stencil_buffer) {
    return (state.color_mask != kNoColor ? Tile::kColor : 0) | (depth ? Tile::kDepth : 0) |
           (stencil_buffer ? Tile::kStencil : 0);
  };
  // A shader that may discard must run before the tests. The scan drops only the pixels that are
  // sure to fail them, and to no effect.
  const bool rejects_early =
      !shader.writes_depth && stencil.fail == StencilOp::keep &&
      stencil.depth_fail == StencilOp::keep &&
      (mode.depth_test == Compare::less || mode.depth_test == Compare::equal);
  const TestMode scan_mode =
      call.tests_late(shader) ? TestMode{rejects_early ? mode.depth_test : Compare::always, false}
                              : mode;
  return {mode, stencil, buffers(mode.uses_depth(), mode.uses_stencil()),
          buffers(mode.depth_write, mode.writes_stencil()), scan_function(scan_mode)};
}

}  // namespace

QueuedDraw::QueuedDraw(DrawCall draw, const AnyShader& kept)
    : call(std::move(draw)),
      shader(kept),
      tests{tests_for(call, kept.traits(), false), tests_for(call, kept.traits(), true)},
      writes_color(call.state.color_mask != kNoColor),
      blends_over(call.state.blend == kBlendOver),
      blends_simply((blends_over || call.state.blend == Blend{}) &&
                    call.state.color_mask == ColorMask{}) {
  const ShaderTraits& traits = kept.traits();
  const bool is_late = call.tests_late(traits);
  loop_can_write_pixels =
      traits.has_inlined_loop && blends_simply && !is_late && traits.targets == 1;
  // For late tests the queue keeps neither the depth of each sample nor the facing.
  const bool needs_triangle = is_late && (call.samples > 1 || call.state.back_stencil);
  most_packets_that_wait = needs_triangle ? 0 : traits.most_packets_that_wait;
}

}  // namespace rasterizer::detail
