// Runs a shader's stages on batches of one vertex, one triangle or one pixel.
#pragma once

#include <rasterizer/pipeline/reference/interpolator.hpp>

namespace rasterizer::detail {

/// Returns the position in clip space.
glm::vec4 shade_vertex(const AnyShader& shader, const MeshData& mesh, std::uint32_t index,
                       float instance, AnyVaryings& out);

/// The first vertex's varyings, with the flat ones as the shader's triangle stage has them.
AnyVaryings shade_triangle(const AnyShader& shader, const std::array<AnyVaryings, 3>& vertices,
                           bool front_facing);

struct ShadedPixel {
  std::array<glm::vec4, kMaxTargets> colors;
  bool discard;
  float depth;  ///< NaN stands for the triangle's own.
};

/// For a shader that asks for whole quads, this shades the pixel's three neighbours too.
ShadedPixel shade_pixel(const AnyShader& shader, const Interpolator& triangle, int x, int y,
                        const Stages& stages);

}  // namespace rasterizer::detail
