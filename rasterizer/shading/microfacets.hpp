// Physically based reflection. A surface is taken to be many tiny mirrors, the microfacets, of
// which only those that face along H send the light to the viewer (Cook and Torrance, 1982):
//
//   specular BRDF = D G F / (4 N.L N.V)
//
// This is the metallic-roughness model of glTF 2.0, Appendix B.
#pragma once

#include <rasterizer/math/functions.hpp>
#include <rasterizer/shading/illumination.hpp>

namespace rasterizer {

template <class Real>
struct PbrSurface {
  Vec3<Real> base_color;
  Real metallic;
  Real roughness;
};

/// Left by `pbr` shading for each light.
struct MicrofacetNote {
  std::size_t light;
  PbrSurface<float> surface;
  float distribution;  ///< D
  float masking;       ///< G
  glm::vec3 fresnel;   ///< F
};

namespace detail {

/// What a surface that is not a metal mirrors head-on: ((1.5 - 1) / (1.5 + 1))^2, for an index
/// of 1.5.
inline constexpr float kDielectricReflectance = 0.04f;

/// alpha^2, where alpha = roughness^2. On a perfect mirror, a light of no size could not be seen.
template <class Real>
Real alpha_squared(Real roughness) {
  constexpr float kLeastRoughness = 0.045f;  // The highlight is still a quarter of a degree wide.
  const Real r = clamp(roughness, kLeastRoughness, 1.0f);
  return (r * r) * (r * r);
}

/// D: the density of facets that face along H (Trowbridge and Reitz, 1975, also called GGX).
/// |N x H|^2 stands for 1 - (N.H)^2, which would lose its digits in a sharp highlight.
template <class Real>
Real ggx_distribution(const Vec3<Real>& normal, const Vec3<Real>& halfway, Real alpha2) {
  const Vec3<Real> across = cross(normal, halfway);
  const Real cosine = dot(normal, halfway);
  const Real spread = dot(across, across) + alpha2 * cosine * cosine;
  return select(cosine > 0.0f, alpha2 / (kPi * spread * spread), Real(0.0f));
}

/// The fraction of those facets that no other hides, from a direction with this cosine, is
/// 2 cosine / `smith_denominator` (Smith, 1967). G is the product of that for L and for V.
template <class Real>
Real smith_denominator(Real cosine, Real alpha2) {
  return abs(cosine) + sqrt(alpha2 + (1.0f - alpha2) * cosine * cosine);
}

/// F = f0 + (1 - f0) times this (Schlick, 1994): every surface is a mirror at a grazing angle.
template <class Real>
Real schlick_weight(Real cosine) {
  const Real x = saturate(1.0f - abs(cosine));
  return (x * x) * (x * x) * x;
}

/// f0: a metal mirrors in its own colour.
template <class Real>
Vec3<Real> head_on_reflectance(const PbrSurface<Real>& surface) {
  return mix(Vec3<Real>(kDielectricReflectance), surface.base_color, surface.metallic);
}

}  // namespace detail

/// pi f N.L in two parts. The diffuse one is still to be multiplied by the base colour.
template <class Real>
LightSums<Real> reflect_microfacets(const Directions<Real>& d, const PbrSurface<Real>& surface) {
  using namespace detail;
  const Vec3<Real> halfway = normalize_or_zero<Real>(d.to_light + d.to_viewer);
  const Real alpha2 = alpha_squared(surface.roughness);
  const Real facing = lambert(d);

  const Real distribution = ggx_distribution(d.normal, halfway, alpha2);
  // G / (4 N.L N.V), with the cosines cancelled.
  const Real visibility = 1.0f / (smith_denominator(facing, alpha2) *
                                  smith_denominator<Real>(dot(d.normal, d.to_viewer), alpha2));
  const Real grazing = schlick_weight<Real>(dot(d.to_viewer, halfway));
  const Vec3<Real> fresnel = mix(head_on_reflectance(surface), Vec3<Real>(1.0f), grazing);

  // What is not mirrored goes in. A metal absorbs it, and anything else scatters it.
  const Real scattered =
      (1.0f - surface.metallic) * (1 - kDielectricReflectance) * (1.0f - grazing);
  return {Vec3<Real>(scattered * facing), fresnel * (kPi * distribution * visibility * facing)};
}

}  // namespace rasterizer
