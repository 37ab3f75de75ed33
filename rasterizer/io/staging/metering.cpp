// A small trial picture, which is to staging what a light meter is to a photographer.
#include <algorithm>
#include <numeric>

#include <rasterizer/io/staging/measures.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer::detail {
namespace {

/// The brightest channel of each pixel that gets any light.
std::vector<float> incident_light(const Scene& scene, Renderer& renderer) {
  renderer.render(scene);
  std::vector<float> lit;
  for (const glm::vec4& pixel : renderer.framebuffer().color().floats().values()) {
    if (const float most = std::max({pixel.r, pixel.g, pixel.b}); std::isnormal(most))
      lit.push_back(most);
  }
  return lit;
}

float sum_of(const std::vector<float>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0f);
}

}  // namespace

LightReading meter(Scene scene) {
  constexpr int kRows = 72;
  scene.size = {std::max(round_to_int(kRows * scene.aspect()), 1), kRows};
  scene.background = scene.ambient = glm::vec3(0);
  scene.environment = {};
  const bool has_shadows = scene.settings.shadows != Shadows::none;
  scene.settings = {.tone_map = ToneMap::max, .maps = {.size = 256}};  // That keeps light above 1.
  // White surfaces show the light itself, so a dark model is not made grey.
  std::erase_if(scene.objects,
                [](const Object& object) { return object.origin && object.origin->entry > 0; });
  for (Object& object : scene.objects) {
    object.casts_shadow = !object.material.transmission && object.material.opacity >= 1;
    object.material = {.diffuse = glm::vec3(1), .two_sided = object.material.two_sided};
  }

  Renderer renderer({.threads = 1});
  std::vector<float> lit = incident_light(scene, renderer);
  LightReading reading{std::ranges::min(renderer.framebuffer().depth().values()) < 1};
  if (lit.empty()) return reading;
  if (has_shadows) {
    scene.settings.shadows = Shadows::maps;
    std::vector<float> shadowed = incident_light(scene, renderer);
    reading.is_shut_in = sum_of(shadowed) < 0.1f * sum_of(lit);
    if (!reading.is_shut_in) lit = std::move(shadowed);
  }
  // The brightest tenth may burn out, as a wall does beside a lamp.
  const auto place = lit.begin() + std::ssize(lit) * 9 / 10;
  std::ranges::nth_element(lit, place);
  reading.brightness = *place;
  return reading;
}

}  // namespace rasterizer::detail
