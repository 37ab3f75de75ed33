// Draws that need no lights: one colour, or one triangle over the whole screen.
#pragma once

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/texture/environment.hpp>
#include <rasterizer/texture/image_sampler.hpp>

namespace rasterizer {

/// A triangle that, taken as clip space, covers the screen at depth 1.
const Mesh& screen_triangle();

/// Draws a mesh in one colour, times its vertices' own.
void draw_plain(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const glm::vec4& color,
                const DrawState& state = {});

/// Draws the environment as the camera with this matrix sees it, on the far plane.
void draw_sky(Framebuffer& frame, const Environment& sky, const glm::mat4& view_projection,
              const DrawState& state = {.depth = {.test = Compare::less_equal}});

namespace detail {

/// `draw_plain` for a state with `kNoColor`.
void draw_depth(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const DrawState& state);

/// The vertex stage of a shader for `screen_triangle`.
struct OverScreen {
  template <class Real>
  struct Varyings {};

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& /*out*/) const {
    return {in.position, Real(1.0f)};
  }
};

}  // namespace detail
}  // namespace rasterizer
