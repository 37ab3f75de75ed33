#pragma once

#include <rasterizer/shading/microfacets.hpp>
#include <rasterizer/shading/shader/uniforms.hpp>
#include <rasterizer/shading/shader/values.hpp>

namespace rasterizer::detail {

/// The material at each point of a batch, ready to be lit.
template <class Real>
struct Surfaces {
  /// At vertices or faces, which see no maps. The caller sets the normals.
  Surfaces(const Uniforms& uniforms, std::size_t points, Rows<Real> places)
      : shader(uniforms), count(points), positions(places) {}

  /// At pixels, after all the material's techniques.
  Surfaces(const Uniforms& uniforms, const FragmentBatch<Real>& batch);

  RASTERIZER_INLINE Vec3<Real> position(std::size_t i) const {
    return positions.template get<3>(i, 0);
  }

  RASTERIZER_INLINE PbrSurface<Real> for_pbr(std::size_t i) const {
    return {xyz(base[i]) * shader.surface.diffuse, metallic[i], roughness[i]};
  }

  bool varies() const { return base.varies() || has_more_maps(); }
  bool has_more_maps() const { return ambient.varies() || specular.varies() || emissive.varies(); }

  /// Calls `use(i, surface)` for the first `n` points.
  RASTERIZER_INLINE void for_each(auto use, std::size_t n) const {
    const bool blends = shader.alpha == AlphaMode::blend;
    const bool reloads = has_more_maps();
    const Real opacity = shader.surface.alpha;
    Surface<Real> surface{{}, ambient[0], diffuse, specular[0], emissive[0], shininess[0]};
    for (std::size_t i = 0; i < n; ++i) {
      surface.base = xyz(base[i]);
      surface.alpha = blends ? opacity * base[i].w : opacity;
      if (reloads) {
        surface.ambient = ambient[i];
        surface.specular = specular[i];
        surface.emissive = emissive[i];
      }
      use(i, surface);
    }
  }

  /// Gives each pixel the colour `color_of(i, surface)`, and the surface's alpha.
  RASTERIZER_INLINE void set_colors(auto color_of) const {
    for_each(
        [color_of, colors = pixels->colors](std::size_t i, const Surface<Real>& surface) {
          colors[i] = Vec4<Real>(color_of(i, surface), surface.alpha);
        },
        count);
  }

  const Uniforms& shader;
  const std::size_t count;
  const Rows<Real> positions;  ///< In world space, as the normals are.
  const FragmentBatch<Real>* pixels = nullptr;

  PerElement<Vec3<Real>> normal;  ///< After the bump and normal maps, on the side that is seen.
  Values<Vec4<Real>> base{Vec4<Real>(1.0f)};
  Values<Vec3<Real>> ambient{shader.surface.ambient};
  glm::vec3 diffuse = shader.surface.diffuse;
  Values<Vec3<Real>> specular{shader.surface.specular};
  Values<Vec3<Real>> emissive{shader.surface.emissive};
  Values<Real> shininess{shader.surface.shininess};
  Values<Real> translucency{shader.material().translucency};
  Values<Real> metallic{shader.material().metallic};
  Values<Real> roughness{shader.roughness};
};

/// The normal of the side that is seen. `side` is 1 for the front and -1 for the back.
template <class Real>
Vec3<Real> facing(const Vec3<Real>& normal, Real side) {
  return normal * side;
}

}  // namespace rasterizer::detail
