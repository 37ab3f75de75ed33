#include <algorithm>
#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

const Object& object_of(const Scene& scene, std::size_t number) {
  if (number < scene.objects.size()) return scene.objects[number];
  throw Error("there is no object " + std::to_string(number) + ": the scene has " +
              std::to_string(scene.objects.size()) + ", counted from 0");
}

bool has_own_shaders(const Scene& scene) {
  return std::ranges::any_of(
      scene.objects, [](const Object& object) { return object.material.shader != nullptr; });
}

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
