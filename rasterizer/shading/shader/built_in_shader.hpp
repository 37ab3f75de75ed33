#pragma once

#include <rasterizer/shading/draw_shaded.hpp>

namespace rasterizer::detail {

/// Draws with the one shader that serves every mode and every material.
void draw_in_mode(const ShadedDraw& draw, const ShadingMode& mode);

}  // namespace rasterizer::detail
