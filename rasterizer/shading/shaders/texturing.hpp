// The ways to find a material's colours at a pixel. A shader is compiled once for each, so that a
// plain material does not pay for varyings and maps that it does not have.
#pragma once

#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

/// The varyings that a way of texturing needs.
template <class Texturing, class Real>
using Coordinates = typename Texturing::template Coordinates<Real>;

/// A pixel's coordinates, and how they change to the right and downwards.
template <class Coordinates>
struct Footprint {
  Coordinates at, ddx, ddy;
};

/// The surface at a pixel, for a shader whose varyings have a member `coordinates`.
template <class Texturing, class Varyings>
auto surface_at(const Uniforms& uniforms, const Varyings& in, const Fragment<Varyings>& pixel) {
  using Real = typename Fragment<Varyings>::Real;
  return Texturing::template surface<Real>(
      uniforms, {in.coordinates, pixel.ddx.coordinates, pixel.ddy.coordinates});
}

/// The same colours everywhere.
struct Untextured {
  template <class Real>
  struct Coordinates {};

  template <class Real>
  static Coordinates<Real> coordinates(const Uniforms& /*uniforms*/, const Vertex<Real>& /*in*/) {
    return {};
  }

  template <class Real>
  static Surface<Real> surface(const Uniforms& uniforms,
                               const Footprint<Coordinates<Real>>& /*pixel*/ = {}) {
    const Surface<float>& s = uniforms.surface;
    return {.ambient = s.ambient,
            .diffuse = s.diffuse,
            .specular = s.specular,
            .emissive = s.emissive,
            .shininess = s.shininess,
            .alpha = s.alpha};
  }
};

/// A diffuse map, vertex colours, or both.
struct Textured {
  template <class Real>
  struct Coordinates {
    Vec2<Real> uv;
    Vec4<Real> color;
  };

  template <class Real>
  static Coordinates<Real> coordinates(const Uniforms& uniforms, const Vertex<Real>& in) {
    const TextureMap& map = uniforms.material.diffuse_map;
    return {in.uv * map.scale + map.offset, in.color};
  }

  template <class Real>
  static Surface<Real> surface(const Uniforms& uniforms,
                               const Footprint<Coordinates<Real>>& pixel) {
    const Material& material = uniforms.material;
    Vec4<Real> base = pixel.at.color;
    if (const TextureMap& map = material.diffuse_map) {
      const Sampler sampler{uniforms.filter, map.wrap_u, map.wrap_v};
      base *= uniforms.parts.sample(map.texture, sampler, pixel.at.uv, pixel.ddx.uv, pixel.ddy.uv);
    }
    Surface<Real> surface = Untextured::surface<Real>(uniforms);
    surface.base = xyz(base);
    if (material.alpha == AlphaMode::blend) surface.alpha *= base.w;
    if (material.alpha == AlphaMode::mask) surface.is_hole = base.w < material.alpha_cutoff;
    return surface;
  }
};

inline bool is_textured(const ShadedDraw& draw) {
  return draw.uniforms.material.diffuse_map || !draw.mesh.data().colors.empty();
}

/// Draws with the cheapest version of a shader that can show the material.
template <template <class Texturing> class Shader>
void draw_with_texturing(const ShadedDraw& draw) {
  if (is_textured(draw)) {
    draw.with<Shader<Textured>>();
  } else {
    draw.with<Shader<Untextured>>();
  }
}

}  // namespace rasterizer::detail
