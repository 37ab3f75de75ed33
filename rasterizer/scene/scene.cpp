#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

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
