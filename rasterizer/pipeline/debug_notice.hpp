#pragma once

namespace rasterizer::detail {

/// Says on standard error that a shader was compiled without optimisation: once, and only for a
/// framebuffer that is large enough for it to matter. RASTERIZER_QUIET in the environment stops it.
void notice_debug_build(int width, int height);

}  // namespace rasterizer::detail
