#pragma once

#include <rasterizer/glsl/front_end/glslang.hpp>
#include <rasterizer/glsl/front_end/source.hpp>

namespace rasterizer::detail::shading_language {

/// From a user's text to SPIR-V, whose lines are the user's. A fragment shader may be in
/// Shadertoy's form. Throws GlslError.
std::vector<std::uint32_t> to_spirv(const GlslSource& source, Stage stage);

}  // namespace rasterizer::detail::shading_language
