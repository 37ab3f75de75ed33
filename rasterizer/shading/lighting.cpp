#include <algorithm>
#include <cmath>

#include <rasterizer/shading/lighting.hpp>

namespace rasterizer {

detail::Lamp::Lamp(const Light& light, std::size_t light_number, std::size_t samples)
    : number(light_number),
      type(light.type),
      position(light.position),
      backwards(-normalize(glm::dvec3(light.direction))),
      diffuse(light.diffuse.value_or(light.color)),
      specular(light.specular.value_or(light.color)),
      attenuation(light.attenuation),
      fades(light.attenuation != glm::vec3(1, 0, 0)),
      cos_cutoff(std::cos(glm::radians(light.cutoff))),
      exponent(light.exponent),
      share(1 / static_cast<float>(samples)),
      profile(light.profile),
      shadow(light.shadow) {}

Lighting::Lighting(const glm::vec3& ambient, std::span<const Light> lights) {
  auto lamps = std::make_shared<std::vector<detail::Lamp>>();
  glm::vec3 sum(0);
  float count = 0;
  for (std::size_t number = 0; const Light& light : lights) {
    const std::vector<Light> samples = samples_of(light);
    for (const Light& sample : samples) lamps->emplace_back(sample, number, samples.size());
    ++number;
    refined_ = refined_ || light.shadow || !light.profile.empty();
    sum += light.ambient.value_or(glm::vec3(0));
    if (light.ambient) ++count;
  }
  ambient_ = ambient + sum / std::max(count, 1.0f);
  lamps_ = *lamps;
  all_lamps_ = std::move(lamps);
}

Lighting Lighting::without_lights() const {
  Lighting rest;
  rest.ambient_ = ambient_;
  return rest;
}

Lighting Lighting::only_light(std::size_t number) const {
  Lighting one = *this;
  one.ambient_.reset();
  one.lamps_ = std::ranges::equal_range(lamps_, number, {}, &detail::Lamp::number);
  return one;
}

Lighting only_lamp(const Lighting& lighting, std::size_t lamp) {
  Lighting one = lighting;
  one.ambient_.reset();
  one.lamps_ = one.lamps_.subspan(lamp, 1);
  return one;
}

Lighting with_stencil_shadows(const Lighting& lighting, std::size_t first, std::size_t count) {
  Lighting some = lighting;
  if (first > 0) some.ambient_.reset();
  some.lamps_ = some.lamps_.subspan(first, count);
  some.stencil_shadows_ = true;
  return some;
}

Lighting with_shadows(const Lighting& lighting,
                      std::span<const std::shared_ptr<const Occluder>> shadows) {
  auto lamps =
      std::make_shared<std::vector<detail::Lamp>>(lighting.lamps_.begin(), lighting.lamps_.end());
  for (std::size_t i = 0; i < shadows.size(); ++i) (*lamps)[i].shadow = shadows[i];
  Lighting result = lighting;
  result.lamps_ = *lamps;
  result.all_lamps_ = std::move(lamps);
  result.refined_ = true;
  return result;
}

}  // namespace rasterizer
