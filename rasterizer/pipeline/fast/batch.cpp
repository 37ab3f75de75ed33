#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/packet_scan.hpp>

namespace rasterizer::detail {
namespace {

PacketTests tests_for(const DrawCall& call, bool front_facing) {
  const DrawState& state = call.state;
  const StencilState& stencil = state.stencil_for(front_facing);
  const TestMode mode{
      state.depth.test, state.depth.write,           stencil.test, stencil.fail, stencil.depth_fail,
      stencil.pass,     state.color_mask != kNoColor};
  const auto buffers = [&](bool depth, bool stencil_buffer) {
    return (state.color_mask != kNoColor ? Tile::kColor : 0) | (depth ? Tile::kDepth : 0) |
           (stencil_buffer ? Tile::kStencil : 0);
  };
  // A shader that may discard must run before the tests, so the scan only finds its pixels.
  const TestMode scan_mode =
      call.shader->traits().may_discard ? TestMode{Compare::always, false} : mode;
  return {mode, stencil, buffers(mode.uses_depth(), mode.uses_stencil()),
          buffers(mode.depth_write, mode.writes_stencil()), scan_function(scan_mode)};
}

}  // namespace

QueuedDraw::QueuedDraw(DrawCall draw)
    : call(std::move(draw)),
      tests{tests_for(call, false), tests_for(call, true)},
      writes_color(call.state.color_mask != kNoColor),
      replaces_color(call.state.blend == Blend{} && call.state.color_mask == ColorMask{}) {}

}  // namespace rasterizer::detail
