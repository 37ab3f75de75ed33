// The uniforms that both stages share.
#pragma once

#include <rasterizer/glsl/compiler/linker.hpp>
#include <rasterizer/glsl/compiler/lowering.hpp>

namespace rasterizer::detail::shading_language {

/// Gives each of a stage's uniforms a place, unless the other stage has. Throws GlslError.
void declare_uniforms(const Module& module, LinkedShader& shader);

TextureSizes texture_sizes(const LinkedShader& shader);

/// Makes the stage's variables read those places. A sampler's value is the number of its unit.
void give_uniforms(const Module& module, const LinkedShader& shader, Lowering& lowering);

}  // namespace rasterizer::detail::shading_language
