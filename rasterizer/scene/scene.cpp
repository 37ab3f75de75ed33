#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

std::vector<Light> lights_in_world(const Scene& scene) {
  const glm::mat4 to_world = inverse(scene.camera.view());
  std::vector<Light> lights = scene.lights;
  for (Light& light : lights) {
    if (!light.on_camera) continue;
    light.position = transform(to_world, light.position);
    light.direction = glm::mat3(to_world) * light.direction;
    light.on_camera = false;
  }
  return lights;
}

Bounds bounds_of(const std::vector<Object>& objects) {
  Bounds bounds;
  for (const Object& object : objects) {
    for (const glm::vec3& position : object.mesh.data().positions) {
      bounds.include(xyz(transform(object.transform, position)));
    }
  }
  return bounds;
}

}  // namespace rasterizer
