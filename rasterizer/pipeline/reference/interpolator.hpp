#pragma once

#include <rasterizer/pipeline/clipped_varyings.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>

namespace rasterizer::detail {

/// Gives one triangle's weights, depth and varyings at any pixel.
class Interpolator {
 public:
  Interpolator(const SetupRecord& setup, const ShadedCorners& corners, const AnyVaryings& flat,
               const DrawState& state, const AnyShader& shader, const Stages& stages);

  /// A record with the pixel's weights and one sample's depth. It may say `beyond_far_plane`.
  FragmentRecord locate(int x, int y, int samples, int sample) const;

  /// The pixel may lie outside the triangle, as a neighbour in a quad often does.
  AnyVaryings varyings(int x, int y) const;

  Fragment<AnyVaryings> fragment(int x, int y) const;

 private:
  glm::vec2 offset(int x, int y) const;

  const SetupRecord& setup_;
  const Stages& stages_;
  const AnyShader& shader_;
  const VaryingLayout& layout_;
  const AnyVaryings& flat_;
  WeightPlanes weights_;
  ScreenPlane depth_;
  float far_limit_;
  glm::vec3 inverse_w_;
  std::array<AnyVaryings, 3> corners_;
};

}  // namespace rasterizer::detail
