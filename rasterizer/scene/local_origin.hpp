// A float has 24 bits, so what lies a million sizes from the origin has only four left for its
// shape. Such a mesh, or such a scene, is drawn about an origin near to it.
#pragma once

#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// A round point near a box that lies far from the origin for its size, and otherwise the origin.
glm::vec3 local_origin(const Bounds& bounds);

/// The same for what a scene's camera looks at.
glm::vec3 local_origin(const Scene& scene);

Mesh measured_from(const glm::vec3& origin, const Mesh& mesh);

/// Moves the camera, the lights and the objects, which leaves the picture as it is.
void measure_from(const glm::vec3& origin, Scene& scene);

}  // namespace rasterizer::detail
