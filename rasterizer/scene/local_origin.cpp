#include <algorithm>
#include <cmath>

#include <rasterizer/scene/local_origin.hpp>

namespace rasterizer::detail {
namespace {

/// It is a multiple of a power of two, so subtracting it is exact, and it seldom changes as the
/// point moves.
glm::vec3 round_point_near(const glm::vec3& point, float size) {
  constexpr float kFar = 32;  // In sizes. Nearer than this, less than five bits are lost.
  if (!(length(point) > kFar * size) || !std::isnormal(size) || !is_finite(point / size))
    return glm::vec3(0);
  const float step = std::ldexp(4.0f, std::ilogb(size));
  return glm::round(point / step) * step;
}

}  // namespace

glm::vec3 local_origin(const Bounds& bounds) {
  return bounds.empty() ? glm::vec3(0) : round_point_near(bounds.center(), bounds.radius());
}

glm::vec3 local_origin(const Scene& scene) {
  // Whatever inspects a frame shows its coordinates, so a close look at an ordinary scene keeps
  // them.
  constexpr float kOrdinary = 100;
  const Camera& camera = scene.camera;
  const auto has_own_shadow = [](const Light& light) { return light.shadow != nullptr; };
  if (length(camera.target) < kOrdinary || std::ranges::any_of(scene.lights, has_own_shadow) ||
      has_own_shaders(scene))
    return glm::vec3(0);
  return round_point_near(camera.target,
                          camera.height.value_or(distance(camera.eye, camera.target)));
}

Mesh measured_from(const glm::vec3& origin, const Mesh& mesh) {
  if (origin == glm::vec3(0)) return mesh;
  MeshData data = mesh.data();
  for (glm::vec3& position : data.positions) position -= origin;
  return Mesh(std::move(data));
}

void measure_from(const glm::vec3& origin, Scene& scene) {
  scene.camera.eye -= origin;
  scene.camera.target -= origin;
  for (Light& light : scene.lights) {
    if (!light.on_camera) light.position -= origin;
  }
  for (Object& object : scene.objects) object.transform[3] -= glm::vec4(origin, 0);
}

}  // namespace rasterizer::detail
