// The ways to find a material's colours at a pixel. A shader is compiled once for each, as its base
// class, so that a plain material does not pay for varyings and maps that it does not have.
#pragma once

#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

/// The same colours everywhere.
struct Untextured : Uniforms {
  using Uniforms::Uniforms;
  static bool may_discard() { return false; }

  template <class Real>
  struct Coordinates {};

  template <class Real>
  Coordinates<Real> coordinates(const Vertex<Real>& /*in*/) const {
    return {};
  }

  template <class Real>
  Surface<Real> plain_surface() const {
    return {.ambient = surface.ambient,
            .diffuse = surface.diffuse,
            .specular = surface.specular,
            .emissive = surface.emissive,
            .shininess = surface.shininess,
            .alpha = surface.alpha};
  }

  template <class Varyings>
  auto surface_at(const Varyings& /*in*/, const Fragment<Varyings>& /*pixel*/) const {
    return plain_surface<typename Fragment<Varyings>::Real>();
  }

  template <class Real>
  Vec3<Real> normal_of(const Surface<Real>& /*here*/, const Vec3<Real>& smooth) const {
    return smooth;
  }

  template <class Real>
  LightSums<Real> light_at(const Vec3<Real>& position, const Vec3<Real>& normal,
                           const Surface<Real>& /*here*/ = {}) const {
    const LitPoint<Real> point{position, normal, direction_to(viewpoint, position),
                               surface.shininess};
    return sum_lights(lighting, highlight, point, parts, Unrefined());
  }
};

/// A diffuse map, vertex colours, or both.
struct Textured : Untextured {
  explicit Textured(const ShadedDraw& draw)
      : Untextured(draw),
        diffuse_map(draw.material.diffuse_map),
        filter(draw.context.filter),
        max_taps(draw.context.max_taps),
        alpha(draw.material.alpha),
        alpha_cutoff(draw.material.alpha_cutoff) {
    if (!draw.context.srgb) diffuse_map.texture = diffuse_map.texture.undecoded();
  }

  TextureMap diffuse_map;
  Filter filter;
  int max_taps;
  AlphaMode alpha;
  float alpha_cutoff;

  bool may_discard() const { return alpha == AlphaMode::mask; }

  template <class Real>
  struct Coordinates {
    Vec2<Real> uv;
    Vec4<Real> color;
  };

  template <class Real>
  Coordinates<Real> coordinates(const Vertex<Real>& in) const {
    return {in.uv * diffuse_map.scale + diffuse_map.offset, in.color};
  }

  Sampler sampler_for(const TextureMap& map) const {
    return {map.filter.value_or(filter), map.wrap_u, map.wrap_v, max_taps};
  }
  BoundTexture texture() const { return {diffuse_map.texture, sampler_for(diffuse_map)}; }

  template <class Varyings>
  auto uv(const Varyings& in) const {
    return in.coordinates.uv;
  }

  template <class Real>
  void apply_base(Surface<Real>& here, const Vec4<Real>& base) const {
    here.base = xyz(base);
    if (alpha == AlphaMode::blend) here.alpha *= base.w;
    if (alpha == AlphaMode::mask) here.is_hole = base.w < alpha_cutoff;
  }

  template <class Varyings, class Real = typename Fragment<Varyings>::Real>
  Surface<Real> surface_at(const Varyings& in, const Fragment<Varyings>& pixel) const {
    Surface<Real> here = plain_surface<Real>();
    apply_base(here, in.coordinates.color * pixel.texel);
    return here;
  }
};

/// The varyings that a way of texturing needs. A shader names them `coordinates`.
template <class Texturing, class Real>
using CoordinatesOf = typename Texturing::template Coordinates<Real>;

}  // namespace rasterizer::detail
