#pragma once

#include <vector>

#include <rasterizer/pipeline/draw_call.hpp>

namespace rasterizer::detail {

/// For each of the mesh's triangles, whether it lies well to one side of the scissor. SIMD finds
/// that far sooner than the reference pipeline would. Empty for a draw that this is not worth
/// asking of.
std::vector<bool> find_beside_scissor(const DrawCall& call, const AnyShader& shader);

}  // namespace rasterizer::detail
