#pragma once

#include <rasterizer/shading/plain.hpp>

namespace rasterizer {
namespace detail {

template <class Shade>
struct FullScreenShader {
  const Shade& shade;

  template <class Real>
  struct Varyings {
    Vec2<Real> uv;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.uv = Vec2<Real>(in.position) * 0.5f + 0.5f;
    return {in.position, Real(1.0f)};
  }

  template <class Real>
  auto fragment(const Varyings<Real>& in) const {
    return shade(in.uv);
  }
};

/// The same, for a function of plain floats.
template <class Shade>
struct PlainFullScreenShader : FullScreenShader<Shade> {
  using Varyings = typename FullScreenShader<Shade>::template Varyings<float>;
};

}  // namespace detail

/// Runs `shade(uv)` at every pixel, with (0, 0) at the bottom left. It returns what a fragment
/// shader would. With `auto uv` it runs in SIMD, and with `glm::vec2 uv` a pixel at a time.
/// It is drawn at depth 1, where the default test, `less`, could never pass: that stands for none.
template <class Shade>
void draw_full_screen(Framebuffer& frame, const Shade& shade, DrawState state = {}) {
  if (state.depth.test == Compare::less) state.depth = {.test = Compare::always, .write = false};
  if constexpr (!std::is_class_v<Shade> || requires { &Shade::operator(); }) {
    frame.draw(screen_triangle(), detail::PlainFullScreenShader<Shade>{{shade}}, state);
  } else {
    frame.draw(screen_triangle(), detail::FullScreenShader<Shade>{shade}, state);
  }
}

}  // namespace rasterizer
