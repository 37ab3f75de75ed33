#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <rasterizer/math/functions.hpp>
#include <rasterizer/math/notes.hpp>
#include <rasterizer/math/vector.hpp>
#include <rasterizer/shading/light.hpp>

namespace rasterizer {

/// Left for each light that has a `shadow`.
struct ShadowNote {
  std::size_t light;
  glm::vec3 visibility;
};

namespace detail {

/// Where a light shines from, and how far and wide.
struct Beam {
  explicit Beam(const Light& light);

  LightType type;
  glm::vec3 position;
  glm::vec3 backwards;  ///< The unit vector against its direction.
  glm::vec3 attenuation;
  float inverse_range_squared;  ///< 0 if it has no end.
  bool fades;                   ///< Whether the distance matters.
  float cos_cutoff;
  float edge_slope;  ///< Of the ramp across a spot's soft edge; 0 for a hard one.
  float exponent;
};

/// A light, or one of the points that stand for an extended one, with all that does not depend on
/// the lit point worked out.
struct LightSample : Beam {
  LightSample(const Light& light, std::size_t light_number, std::size_t samples);

  std::size_t number;  ///< Its place among the scene's lights.
  glm::vec3 diffuse;
  glm::vec3 specular;
  float weight;  ///< Its weight in the extended light that it is a sample of.
  std::vector<float> profile;
  std::shared_ptr<const Occluder> shadow;
};

/// How a light sample arrives at a point.
template <class Real>
struct Incidence {
  Vec3<Real> offset;      ///< From the point to the light.
  Real inverse_distance;  ///< 1 / |offset|
  Real strength;          ///< What distance and a spot's cone leave of the intensity.

  Vec3<Real> to_light() const { return offset * inverse_distance; }  ///< L

  /// unit . L, in an order in which the products need not wait for the square root.
  Real cosine_with(const Vec3<Real>& unit) const { return dot(unit, offset) * inverse_distance; }
};

/// What distance leaves of a light's intensity.
template <class Real>
RASTERIZER_INLINE Real attenuation(const Beam& light, Real distance, Real squared_distance) {
  const glm::vec3 k = light.attenuation;
  const Real reached = squared_distance * light.inverse_range_squared;
  const Real in_range =
      light.inverse_range_squared == 0 ? Real(1.0f) : max(1.0f - reached * reached, 0.0f);
  return in_range / (k.x + k.y * distance + k.z * squared_distance);
}

template <class Real>
Incidence<Real> incidence(const Beam& light, const Vec3<Real>& point) {
  if (light.type == LightType::directional) return {Vec3<Real>(light.backwards), 1.0f, 1.0f};

  const Vec3<Real> offset = light.position - point;
  // The last term keeps a point that lies on the light from dividing by 0.
  const Real squared_distance = dot(offset, offset) + 1e-30f;
  const Real inverse_distance = inverse_sqrt(squared_distance);
  Incidence<Real> arriving{offset, inverse_distance, 1.0f};
  if (light.fades)
    arriving.strength =
        attenuation<Real>(light, squared_distance * inverse_distance, squared_distance);
  if (light.type == LightType::spot) {
    const Real cosine = arriving.cosine_with(light.backwards);
    const Mask<Real> is_in_cone = cosine >= light.cos_cutoff;
    arriving.strength = select(is_in_cone, arriving.strength, 0.0f);
    if (!any(is_in_cone)) return arriving;
    if (light.exponent != 0) arriving.strength *= pow(max(cosine, 0.0f), Real(light.exponent));
    if (light.edge_slope != 0) {
      const Real ramp = saturate((cosine - light.cos_cutoff) * light.edge_slope);
      arriving.strength *= ramp * ramp;
    }
  }
  return arriving;
}

/// What a light sample's profile leaves of its intensity, for a point from which it lies along
/// `to_light`.
template <class Real>
Real profile_at(const LightSample& light, const Vec3<Real>& to_light) {
  if (light.profile.empty()) return 1.0f;
  const int last = static_cast<int>(light.profile.size()) - 1;
  const Real place =
      saturate(angle_of_cosine<Real>(dot(to_light, light.backwards)) / kPi) * to_real(last);
  const Int<Real> before = round_to_int(floor(place));
  return mix(gather(light.profile.data(), before),
             gather(light.profile.data(), min(before + 1, last)), fract(place));
}

/// What shadows leave of a light sample at a point, from 0 to 1 in each channel.
template <class Real>
Vec3<Real> visibility(const LightSample& light, const Vec3<Real>& point, const Vec3<Real>& normal) {
  if (!light.shadow) return Vec3<Real>(1.0f);
  const Vec3<Real> visible = light.shadow->visibility(point, normal);
  if constexpr (std::same_as<Real, float>) note(ShadowNote{light.number, visible});
  return visible;
}

}  // namespace detail

/// The lights of a scene, made ready for shading.
/// It never changes, and copies of it share their lights, so pass and keep it by value.
class Lighting {
 public:
  /// Darkness.
  Lighting() = default;

  /// `ambient` is Ia, to which the mean of the lights' own ambient intensities is added.
  Lighting(const glm::vec3& ambient, std::span<const Light> lights);

  /// The two kinds of pass that add up to the whole, for drawing shadows: everything but the
  /// lights, and one light with nothing else, not even a material's own glow.
  Lighting without_lights() const;
  Lighting only_light(std::size_t number) const;

  /// Ia. It is unset for `only_light`.
  const std::optional<glm::vec3>& ambient() const { return ambient_; }

  /// Whether there is any light but the ambient one.
  bool has_lights() const { return !samples_.empty(); }

 private:
  /// `only_light` for some of `light_samples_of`, and the lighting with a shadow for each of those.
  friend Lighting only_light_samples(const Lighting& lighting, std::size_t first,
                                     std::size_t count);
  friend Lighting with_shadows(const Lighting& lighting,
                               std::span<const std::shared_ptr<const Occluder>> shadows);

  /// Some of `light_samples_of`, of which number k is in shadow wherever bit k of the stencil is
  /// set. Only the built-in shader looks there. The first of them bring the ambient light.
  friend Lighting with_stencil_shadows(const Lighting& lighting, std::size_t first,
                                       std::size_t count);
  friend bool has_stencil_shadows(const Lighting& lighting) { return lighting.stencil_shadows_; }

  friend std::span<const detail::LightSample> light_samples_of(const Lighting& lighting) {
    return lighting.samples_;
  }

  std::optional<glm::vec3> ambient_ = glm::vec3(0);
  std::shared_ptr<const std::vector<detail::LightSample>> all_samples_;
  std::span<const detail::LightSample> samples_;

  bool stencil_shadows_ = false;
};

}  // namespace rasterizer
