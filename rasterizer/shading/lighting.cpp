#include <algorithm>
#include <cmath>

#include <rasterizer/shading/lighting.hpp>

namespace rasterizer {

detail::Beam::Beam(const Light& light)
    : type(light.type),
      position(light.position),
      backwards(-normalize(glm::dvec3(light.direction))),
      attenuation(light.attenuation),
      inverse_range_squared(light.range ? 1 / (*light.range * *light.range) : 0),
      fades(light.attenuation != glm::vec3(1, 0, 0) || light.range),
      cos_cutoff(std::cos(glm::radians(light.cutoff))),
      edge_slope(light.inner_cutoff
                     ? 1 / max(std::cos(glm::radians(*light.inner_cutoff)) - cos_cutoff, 1e-6f)
                     : 0),
      exponent(light.exponent) {}

detail::LightSample::LightSample(const Light& light, std::size_t light_number, std::size_t samples)
    : Beam(light),
      number(light_number),
      diffuse(light.diffuse.value_or(light.color)),
      specular(light.specular.value_or(light.color)),
      weight(1 / static_cast<float>(samples)),
      profile(light.profile),
      shadow(light.shadow) {}

Lighting::Lighting(const glm::vec3& ambient, std::span<const Light> lights) {
  auto samples = std::make_shared<std::vector<detail::LightSample>>();
  glm::vec3 sum(0);
  float count = 0;
  for (std::size_t number = 0; const Light& light : lights) {
    const std::vector<Light> points = samples_of(light);
    for (const Light& point : points) samples->emplace_back(point, number, points.size());
    ++number;

    sum += light.ambient.value_or(glm::vec3(0));
    if (light.ambient) ++count;
  }
  ambient_ = ambient + sum / std::max(count, 1.0f);
  samples_ = *samples;
  all_samples_ = std::move(samples);
}

Lighting Lighting::without_lights() const {
  Lighting rest;
  rest.ambient_ = ambient_;
  return rest;
}

Lighting Lighting::only_light(std::size_t number) const {
  Lighting one = *this;
  one.ambient_.reset();
  one.samples_ = std::ranges::equal_range(samples_, number, {}, &detail::LightSample::number);
  return one;
}

Lighting only_light_samples(const Lighting& lighting, std::size_t first, std::size_t count) {
  Lighting some = lighting;
  some.ambient_.reset();
  some.samples_ = some.samples_.subspan(first, count);
  return some;
}

Lighting with_stencil_shadows(const Lighting& lighting, std::size_t first, std::size_t count) {
  Lighting some = only_light_samples(lighting, first, count);
  if (first == 0) some.ambient_ = lighting.ambient_;
  some.stencil_shadows_ = true;
  return some;
}

Lighting with_shadows(const Lighting& lighting,
                      std::span<const std::shared_ptr<const Occluder>> shadows) {
  auto samples = std::make_shared<std::vector<detail::LightSample>>(lighting.samples_.begin(),
                                                                    lighting.samples_.end());
  for (std::size_t i = 0; i < shadows.size(); ++i) (*samples)[i].shadow = shadows[i];
  Lighting result = lighting;
  result.samples_ = *samples;
  result.all_samples_ = std::move(samples);

  return result;
}

}  // namespace rasterizer
