// The tuned twin of the shader in phong.cpp, for the fast pipeline. It gives the same colours.
//
// Lighting one packet is a long chain of steps that each wait for the last. Here each step is done
// for many packets before the next, so that the processor can overlap them. The packets come from a
// FragmentQueue, so small triangles share them.
#pragma once

#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

/// Draws nothing, and returns false, if the plain shader must draw. Without the lights, it stands
/// for the shader in unlit.cpp.
bool try_packet_phong(const ShadedDraw& draw, bool with_lights);

}  // namespace rasterizer::detail
