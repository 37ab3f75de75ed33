#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/scene/prepared_lights.hpp>

namespace rasterizer::detail {
namespace {

bool cast_alike(const Material& a, const Material& b) {
  const auto what_counts = [](const Material& m) {
    return std::tie(m.opacity, m.alpha, m.alpha_cutoff, m.diffuse_map, m.alpha_map, m.absorption,
                    m.transmission);
  };
  return what_counts(a) == what_counts(b) && (!a.is_transparent() || a.diffuse == b.diffuse);
}

}  // namespace

void PreparedLights::update_shadows(const Scene& scene, const PreparedObjects& objects,
                                    const RenderOptions& options) {
  if (scene.settings.shadows != Shadows::maps) {
    maps_.clear();
    lighting_ = unshadowed_;
    return;
  }
  if (update_casters(scene, objects)) maps_.clear();
  if (update_maps(scene, options) || lights_changed_) {
    std::vector<std::shared_ptr<const Occluder>> shadows;
    shadows.reserve(maps_.size());
    const bool is_replaced = options.rules && options.rules->shadow_map;
    for (std::size_t light_sample = 0; light_sample < maps_.size(); ++light_sample) {
      const auto& own = std::get<ShadowMapOptions>(maps_[light_sample].key);
      shadows.push_back(is_replaced
                            ? options.rules->shadow_map(samples_[light_sample], casters_, own)
                            : maps_[light_sample].map);
    }
    lighting_ = with_shadows(unshadowed_, shadows);
    lights_changed_ = false;
  }
}

void PreparedLights::update(const Scene& scene) {
  const glm::mat4 view =
      std::ranges::any_of(scene.lights, &Light::on_camera) ? scene.camera.view() : glm::mat4(1);
  if (ambient_ == scene.ambient && lights_ == scene.lights && view_ == view) return;
  lights_changed_ = true;
  ambient_ = scene.ambient;
  lights_ = scene.lights;
  view_ = view;
  in_world_ = lights_in_world(scene);
  unshadowed_ = Lighting(ambient_, in_world_);
  samples_.clear();
  for (const Light& light : in_world_)
    std::ranges::copy(samples_of(light), std::back_inserter(samples_));
}

bool PreparedLights::update_casters(const Scene& scene, const PreparedObjects& objects) {
  bool changed = false;
  std::size_t count = 0;
  for (std::size_t object = 0; object < scene.objects.size(); ++object) {
    if (!scene.objects[object].blocks_light()) continue;
    const Material& material =
        objects.is_blended(object) ? scene.objects[object].material : *objects.opaque_part(object);
    if (count == casters_.size()) casters_.emplace_back();
    MapCaster& caster = casters_[count];
    if (caster.mesh != objects.caster_mesh(object) || caster.model != objects.model(object) ||
        !cast_alike(caster.material, material)) {
      caster = {objects.caster_mesh(object), objects.model(object), material};
      changed = true;
    }
    ++count;
  }
  changed = changed || count != casters_.size();
  casters_.resize(count);
  return changed;
}

bool PreparedLights::update_maps(const Scene& scene, const RenderOptions& options) {
  maps_.resize(samples_.size());

  // The blur of an extended light hides its maps' texels, so they can be fewer.
  const auto options_for = [&](std::size_t light_sample) {
    ShadowMapOptions result = scene.settings.maps;
    const float shrink = min(1.0f, 2 * sqrt(light_samples_of(unshadowed_)[light_sample].weight));
    result.size = std::max(round_to_int(to_real(result.size) * shrink), std::min(result.size, 16));
    return result;
  };
  double texels = 0;
  for (std::size_t light_sample = 0; light_sample < samples_.size(); ++light_sample) {
    texels += std::pow(options_for(light_sample).size, 2) *
              (samples_[light_sample].type == LightType::directional ? 1 : 6);
  }
  if (texels > 0x1p29)
    throw Error(
        "the shadow maps would have over 500 million texels: use a smaller map_size or fewer "
        "lights");

  const std::size_t drawn_before = maps_drawn_;
  for (std::size_t light_sample = 0; light_sample < samples_.size(); ++light_sample) {
    const Light& light = samples_[light_sample];
    const std::tuple key(light.type, light.position, light.direction, light.cutoff,
                         options_for(light_sample));
    if (maps_[light_sample].map && maps_[light_sample].key == key) continue;

    const FramebufferOptions drawing{.pipeline = options.pipeline, .threads = options.threads};
    maps_[light_sample] = {
        key, std::make_shared<ShadowMap>(light, casters_, options_for(light_sample), drawing)};
    ++maps_drawn_;
  }
  return maps_drawn_ != drawn_before;
}

}  // namespace rasterizer::detail
