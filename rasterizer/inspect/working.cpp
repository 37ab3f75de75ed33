#include <rasterizer/inspect/working.hpp>

namespace rasterizer {

std::optional<Terms> terms_of(const Working& working, const glm::vec3& color) {
  if (!working.surface && working.extras.empty()) return std::nullopt;
  Terms terms{.other = color};
  if (!working.surface) return terms;

  const Surface<float>& surface = *working.surface;
  terms.emissive = surface.emissive;
  for (const TermNote& extra : working.extras)
    terms.emissive = max(terms.emissive - extra.color, 0.0f);
  terms.ambient = surface.base * surface.ambient;
  for (const LightNote& light : working.lights) {
    terms.lights.resize(std::max(terms.lights.size(), light.light + 1));
    terms.lights[light.light].diffuse += surface.base * surface.diffuse * light.sums.diffuse;
    terms.lights[light.light].specular += surface.specular * light.sums.specular;
  }
  terms.other -= terms.emissive + terms.ambient;
  for (const LightSums<float>& light : terms.lights) terms.other -= light.diffuse + light.specular;
  return terms;
}

Working detail::WorkingNotebook::take() {
  Working working{samples_.take(), lights_.take(), shadows_.take(), extras_.take()};
  for (const SurfaceNote& note : surfaces_.take()) working.surface = note.surface;
  working.microfacets = microfacets_.take();
  return working;
}

}  // namespace rasterizer
