#pragma once

#include <rasterizer/glsl/compiler/ir.hpp>
#include <rasterizer/glsl/interpreter/program.hpp>

namespace rasterizer::detail::shading_language {

/// The program that works out `outputs`, for a shader whose uniforms are so many numbers.
Program generate_code(const Builder& builder, const Values& outputs, std::size_t uniforms);

}  // namespace rasterizer::detail::shading_language
