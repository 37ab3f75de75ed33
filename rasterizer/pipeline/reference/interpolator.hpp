#pragma once

#include <rasterizer/pipeline/clipped_varyings.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>

namespace rasterizer::detail {

/// What a triangle leaves at one covered sample of a pixel.
struct SampleFragment {
  int x, y;
  int sample;
  float depth;
};

/// A point's barycentric coordinates on the screen, and on the triangle in space.
struct Barycentrics {
  glm::vec3 screen;
  glm::vec3 perspective;
};

/// Gives one triangle's barycentric coordinates, depth and varyings at any pixel.
class Interpolator {
 public:
  Interpolator(const SetupRecord& setup, const ShadedVertices& shaded, const AnyVaryings& flat,
               const DrawState& state, const ShaderTraits& shader, const Stages& stages);

  const SetupRecord& setup() const { return setup_; }

  /// Not yet clamped to the range from 0 to 1.
  float depth_at(SubpixelPoint point) const { return depth_.at(offset_in(setup_.corners, point)); }
  bool is_beyond_far_plane(float depth) const { return far_limit_.excludes(depth); }

  Barycentrics barycentrics(int x, int y) const;

  /// The pixel may lie outside the triangle, as a neighbour in a quad often does.
  AnyVaryings varyings(int x, int y) const;

  /// Fills a row with all that the fragment shader asks for. Derivatives are differences within
  /// the pixel's 2x2 quad.
  void inputs(int x, int y, float* row) const;

 private:
  glm::vec2 offset(int x, int y) const;

  const SetupRecord& setup_;
  const Stages& stages_;
  const ShaderTraits& shader_;
  const VaryingLayout& layout_;
  const AnyVaryings& flat_;
  BarycentricPlanes barycentric_planes_;
  ScreenPlane depth_;
  FarLimit far_limit_;
  glm::vec3 inverse_w_;
  std::array<AnyVaryings, 3> vertices_;
};

}  // namespace rasterizer::detail
