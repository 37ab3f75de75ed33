// The ways to find a material's colours at a pixel. A shader is compiled once for each, so that a
// plain material does not pay for varyings and maps that it does not have.
#pragma once

#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

/// The same colours everywhere.
struct Untextured : Uniforms {
  template <class Real>
  struct Coordinates {};

  template <class Real>
  Coordinates<Real> coordinates(const Vertex<Real>& /*in*/) const { return {}; }

  template <class Real>
  Surface<Real> plain_surface() const {
    return {.ambient = surface.ambient, .diffuse = surface.diffuse, .specular = surface.specular,
            .emissive = surface.emissive, .shininess = surface.shininess, .alpha = surface.alpha};
  }

  template <class Varyings>
  auto surface_at(const Varyings& /*in*/, const Fragment<Varyings>& /*pixel*/) const {
    return plain_surface<typename Fragment<Varyings>::Real>();
  }
};

/// A diffuse map, vertex colours, or both.
struct Textured : Untextured {
  template <class Real>
  struct Coordinates {
    Vec2<Real> uv;
    Vec4<Real> color;
  };

  template <class Real>
  Coordinates<Real> coordinates(const Vertex<Real>& in) const {
    return {in.uv * material.diffuse_map.scale + material.diffuse_map.offset, in.color};
  }

  BoundTexture texture() const {
    const TextureMap& map = material.diffuse_map;
    return {map.texture, {filter, map.wrap_u, map.wrap_v}};
  }

  template <class Varyings>
  auto uv(const Varyings& in) const { return in.coordinates.uv; }

  template <class Varyings, class Real = typename Fragment<Varyings>::Real>
  Surface<Real> surface_at(const Varyings& in, const Fragment<Varyings>& pixel) const {
    const Vec4<Real> base = in.coordinates.color * pixel.texel;
    Surface<Real> here = plain_surface<Real>();
    here.base = xyz(base);
    if (material.alpha == AlphaMode::blend) here.alpha *= base.w;
    if (material.alpha == AlphaMode::mask) here.is_hole = base.w < material.alpha_cutoff;
    return here;
  }
};

/// The varyings that a way of texturing needs. A shader names them `coordinates`.
template <class Texturing, class Real>
using CoordinatesOf = typename Texturing::template Coordinates<Real>;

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
