#include <limits>

#include <rasterizer/pipeline/reference/one_at_a_time.hpp>

namespace rasterizer::detail {

glm::vec4 shade_vertex(const AnyShader& shader, const MeshData& mesh, std::uint32_t index,
                       float instance, AnyVaryings& out) {
  glm::vec4 position(0);
  shader.vertices(
      VertexBatch<float>{1, mesh, instance, &position, {out.data(), out.size()}, nullptr, index});
  return position;
}

AnyVaryings shade_triangle(const AnyShader& shader, const std::array<AnyVaryings, 3>& vertices,
                           bool front_facing) {
  AnyVaryings result = vertices[0];
  const auto numbers = std::bit_cast<std::array<float, 3 * kMaxVaryings>>(vertices);
  shader.triangles(TriangleBatch<float>{1,
                                        {result.data(), result.size()},
                                        {front_facing},
                                        numbers.data(),
                                        {{{0, kMaxVaryings, 2 * kMaxVaryings}}}});
  return result;
}

ShadedPixel shade_pixel(const AnyShader& shader, const Interpolator& triangle, int x, int y,
                        const Stages& stages) {
  const ShaderTraits& traits = shader.traits();
  const int side = traits.whole_quads ? 2 : 1;
  const auto count = static_cast<std::size_t>(side * side);
  const auto own = static_cast<std::size_t>(y % side * side + x % side);

  std::array<float, 4 * ShaderTraits::kMaxInputs> inputs;
  for (std::size_t i = 0; i < count; ++i) {
    triangle.inputs(x - x % side + static_cast<int>(i % 2), y - y % side + static_cast<int>(i / 2),
                    &inputs[i * traits.inputs()]);
  }
  std::array<LivePacket, 4> pixels{};
  pixels[own].lanes = 1;
  std::array<glm::vec4, kMaxTargets * kPacketsAtOnce> colors;
  std::array<float, 4> depths{};
  const std::array<std::int32_t, 4> stencils{};
  const FragmentBatch<float> batch{count,           {inputs.data(), traits.inputs()},
                                   colors.data(),   depths.data(),
                                   traits,          pixels.data(),
                                   stencils.data(), &stages};
  shader.fragments(batch);

  ShadedPixel result{
      {}, traits.may_discard && !batch.is_live(own), std::numeric_limits<float>::quiet_NaN()};
  for (std::size_t k = 0; k < traits.targets; ++k) result.colors[k] = batch.color(own, k);
  if (traits.writes_depth && depths[own] >= 0) result.depth = min(depths[own], 1.0f);
  return result;
}

}  // namespace rasterizer::detail
