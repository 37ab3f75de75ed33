#pragma once

#include <rasterizer/scene/prepared_objects.hpp>
#include <rasterizer/scene/rules.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// A scene's lights in world space, and their shadow maps, kept until something moves.
class PreparedLights {
 public:
  /// Call both for each frame, in this order.
  void update(const Scene& scene);
  void update_shadows(const Scene& scene, const PreparedObjects& objects,
                      const RenderOptions& options);

  const Lighting& lighting() const { return lighting_; }
  const Lighting& unshadowed() const { return unshadowed_; }
  const std::vector<Light>& in_world() const { return in_world_; }

  /// The lights, with each extended one replaced by its samples, in the order of
  /// `light_samples_of`.
  const std::vector<Light>& samples() const { return samples_; }

  /// Null unless the scene uses maps.
  const ShadowMap* map(std::size_t light_sample) const {
    return light_sample < maps_.size() ? maps_[light_sample].map.get() : nullptr;
  }
  std::size_t maps_drawn() const { return maps_drawn_; }

 private:
  struct KeptMap {
    std::tuple<LightType, glm::vec3, glm::vec3, float, ShadowMapOptions> key{};
    std::shared_ptr<const ShadowMap> map;
  };

  /// Each returns whether anything has changed.
  bool update_casters(const Scene& scene, const PreparedObjects& objects);
  bool update_maps(const Scene& scene, const RenderOptions& options);

  bool lights_changed_ = false;  ///< Since the shadows were last brought up to date.
  glm::vec3 ambient_{0};
  glm::mat4 view_{1};
  std::vector<Light> lights_;
  std::vector<Light> in_world_;
  std::vector<Light> samples_;
  Lighting unshadowed_;
  Lighting lighting_;
  std::vector<MapCaster> casters_;
  std::vector<KeptMap> maps_;
  std::size_t maps_drawn_ = 0;
};

}  // namespace rasterizer::detail
