#pragma once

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

/// A light with all that does not depend on the lit point worked out.
struct Lamp {
  Lamp(const Light& light, std::size_t light_number, std::size_t samples);

  std::size_t number;  ///< Its place among the scene's lights.
  LightType type;
  glm::vec3 position;
  glm::vec3 backwards;  ///< The unit vector against its direction.
  glm::vec3 diffuse;
  glm::vec3 specular;
  glm::vec3 attenuation;
  bool fades;  ///< Whether the attenuation is anything but 1.
  float cos_cutoff;
  float exponent;
  float share;  ///< Of the extended light that it is a sample of.
  std::vector<float> profile;
  std::shared_ptr<const Occluder> shadow;
};

/// How a lamp's light arrives at a point.
template <class Real>
struct Incidence {
  Vec3<Real> to_light;
  Real strength;  ///< What distance and a spot's cone leave of the intensity.
};

template <class Real>
Incidence<Real> incidence(const Lamp& lamp, const Vec3<Real>& point) {
  if (lamp.type == LightType::directional) return {Vec3<Real>(lamp.backwards), 1.0f};

  const Vec3<Real> offset = lamp.position - point;
  const Real squared_distance = max(dot(offset, offset), 1e-30f);
  const Real inverse_distance = inverse_sqrt(squared_distance);
  Incidence<Real> light{offset * inverse_distance, 1.0f};
  if (lamp.fades) {
    const glm::vec3 k = lamp.attenuation;
    const Real distance = squared_distance * inverse_distance;
    light.strength = 1.0f / (k.x + k.y * distance + k.z * squared_distance);
  }
  if (lamp.type == LightType::spot) {
    const Real cosine = dot(light.to_light, lamp.backwards);
    light.strength = select(cosine >= lamp.cos_cutoff, light.strength, 0.0f);
    if (lamp.exponent != 0) light.strength *= pow(max(cosine, 0.0f), Real(lamp.exponent));
  }
  return light;
}

/// What a lamp's profile leaves of its intensity, for a point from which it lies along `to_light`.
template <class Real>
Real profile_at(const Lamp& lamp, const Vec3<Real>& to_light) {
  if (lamp.profile.empty()) return 1.0f;
  const int last = static_cast<int>(lamp.profile.size()) - 1;
  const Real place =
      saturate(angle_of_cosine<Real>(dot(to_light, lamp.backwards)) / kPi) * to_real(last);
  const Int<Real> before = round_to_int(floor(place));
  return mix(gather(lamp.profile.data(), before),
             gather(lamp.profile.data(), min(before + 1, last)), fract(place));
}

template <class Real>
Vec3<Real> visibility(const Lamp& lamp, const Vec3<Real>& point, const Vec3<Real>& normal) {
  if (!lamp.shadow) return Vec3<Real>(1.0f);
  const Vec3<Real> visible = lamp.shadow->visibility(point, normal);
  if constexpr (std::same_as<Real, float>) note(ShadowNote{lamp.number, visible});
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
  bool has_lights() const { return !lamps_.empty(); }

 private:
  /// `only_light` for one of `lamps_of`, and the lighting with a shadow for each of those.
  friend Lighting only_lamp(const Lighting& lighting, std::size_t lamp);
  friend Lighting with_shadows(const Lighting& lighting,
                               std::span<const std::shared_ptr<const Occluder>> shadows);

  /// Some of `lamps_of`, of which number k is in shadow wherever bit k of the stencil is set. Only
  /// the tuned Phong shader looks there. The first of them bring the ambient light.
  friend Lighting with_stencil_shadows(const Lighting& lighting, std::size_t first,
                                       std::size_t count);
  friend bool has_stencil_shadows(const Lighting& lighting) { return lighting.stencil_shadows_; }

  /// Whether a light has a profile or a shadow.
  friend bool is_refined(const Lighting& lighting) { return lighting.refined_; }

  friend std::span<const detail::Lamp> lamps_of(const Lighting& lighting) {
    return lighting.lamps_;
  }

  std::optional<glm::vec3> ambient_ = glm::vec3(0);
  std::shared_ptr<const std::vector<detail::Lamp>> all_lamps_;
  std::span<const detail::Lamp> lamps_;
  bool refined_ = false;
  bool stencil_shadows_ = false;
};

}  // namespace rasterizer
