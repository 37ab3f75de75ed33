#pragma once

#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/shader/uniforms.hpp>

namespace rasterizer::detail {

/// Draws with the one shader that serves every mode and every material.
void draw_in_mode(const ShadedDraw& draw, const ShadingMode& mode);

// inlined_loops.cpp
using InlinedLoop = void (*)(const Uniforms& shader, const FragmentTask& task);

/// Where a pixel has no light to evaluate and at most one map to read, passing batches through
/// memory would cost more than its shading. Null for any other draw.
InlinedLoop inlined_loop_for(const Uniforms& shader);

}  // namespace rasterizer::detail
