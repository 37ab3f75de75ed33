// The illumination equation, in two halves. `illuminate` sums over the lights, and `combine`
// applies the surface's colours:
//
//   colour = Ie + base * (ka Ia + kd * sum of I N.L) + ks * sum of I (R.V)^n
//
// Flat, Gouraud and Phong shading differ only in where they run the first half.
#pragma once

#include <concepts>

#include <rasterizer/math/notes.hpp>
#include <rasterizer/shading/lighting.hpp>
#include <rasterizer/shading/reflection.hpp>
#include <rasterizer/shading/shader_parts.hpp>

namespace rasterizer {

/// A point to be lit, in world space.
template <class Real>
struct LitPoint {
  Vec3<Real> position;
  Vec3<Real> normal;
  Vec3<Real> to_viewer;
  Real shininess;
};

/// The sums over the lights.
template <class Real>
struct LightSums {
  Vec3<Real> diffuse{0.0f};
  Vec3<Real> specular{0.0f};
};

/// A material at one point, after its maps.
template <class Real>
struct Surface {
  Vec3<Real> base{1.0f};      ///< The diffuse map times the vertex colour.
  Vec3<Real> ambient{0.0f};   ///< ka Ia
  Vec3<Real> diffuse{0.0f};   ///< kd
  Vec3<Real> specular{0.0f};  ///< ks
  Vec3<Real> emissive{0.0f};  ///< Ie
  Real shininess = 1.0f;
  Real alpha = 1.0f;
};

/// Left by `illuminate` for each light.
struct LightNote {
  std::size_t light;
  glm::vec3 position;
  Directions<float> directions;
  float strength;  ///< What distance and a spot's cone leave of the intensity.
  Highlight highlight;
  float shininess;
  Reflection<float> reflection;
  LightSums<float> sums;  ///< This light's part of them.
};

/// Left for light that is counted with a surface's emission but is not its own, such as a
/// reflection.
struct TermNote {
  const char* name;
  glm::vec3 color;
};

/// Left by `combine` and `unlit_color`.
struct SurfaceNote {
  Surface<float> surface;
};

/// V: the unit vector to a viewer that is a homogeneous point, as `Camera::viewpoint` gives it.
template <class Real>
Vec3<Real> direction_to(const glm::vec4& viewpoint, const Vec3<Real>& from) {
  return normalize(xyz(viewpoint) - from * viewpoint.w);
}

/// The sums of I N.L and of I (R.V)^n over the lights, with their profiles and shadows. It is for
/// your own shaders: the built-in one takes the same steps for many points, in an Illuminator.
template <class Real>
LightSums<Real> illuminate(const Lighting& lighting, Highlight highlight,
                           const LitPoint<Real>& at) {
  LightSums<Real> sums;
  for (const detail::LightSample& light : light_samples_of(lighting)) {
    const detail::Incidence<Real> beam = incidence(light, at.position);
    const Directions<Real> d{at.normal, beam.to_light(), at.to_viewer};
    const Reflection<Real> reflection = reflect_light(d, highlight, at.shininess);
    const Vec3<Real> arriving =
        visibility(light, at.position, at.normal) * (beam.strength * profile_at(light, d.to_light));
    const LightSums<Real> own{light.diffuse * arriving * reflection.diffuse,
                              light.specular * arriving * reflection.specular};
    sums = {sums.diffuse + own.diffuse, sums.specular + own.specular};
    if constexpr (std::same_as<Real, float>)
      note(LightNote{light.number, at.position, d, beam.strength, highlight, at.shininess,
                     reflection, own});
  }
  return sums;
}

/// The part of the colour that needs no light source.
template <class Real>
Vec3<Real> unlit_color(const Surface<Real>& surface) {
  if constexpr (std::same_as<Real, float>) note(SurfaceNote{surface});
  return surface.emissive + surface.base * surface.ambient;
}

template <class Real>
Vec3<Real> combine(const Surface<Real>& surface, const LightSums<Real>& sums) {
  return unlit_color(surface) + surface.base * surface.diffuse * sums.diffuse +
         surface.specular * sums.specular;
}

}  // namespace rasterizer
