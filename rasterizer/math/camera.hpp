#pragma once

#include <optional>

#include <glm/glm.hpp>

namespace rasterizer {

/// Where the picture is taken from. The world is right-handed; eye space looks along -z.
struct Camera {
  glm::vec3 eye{0, 0, 5};
  glm::vec3 target{0};
  glm::vec3 up{0, 1, 0};
  float fov = 45;                 ///< The vertical field of view, in degrees.
  std::optional<float> height{};  ///< If set, the camera is orthographic and sees this much.
  float near_plane = 0.1f;
  float far_plane = 100;

  /// From world space to eye space, as `glm::lookAt`. Looking along `up`, it picks another.
  glm::mat4 view() const;

  /// From eye space to clip space, for a picture of this width over height.
  glm::mat4 projection(float aspect) const;

  /// The same for reversed z: depth is 1 at the near plane and 0 at the far one. Draw with
  /// `DepthRange::zero_to_one` and `Compare::greater`, after clearing the depth to 0.
  glm::mat4 reversed_projection(float aspect) const;

  /// From world space to clip space.
  glm::mat4 view_projection(float aspect) const { return projection(aspect) * view(); }

  /// The viewer as a homogeneous point: the eye, or for an orthographic camera the point at
  /// infinity behind it (w = 0).
  glm::vec4 viewpoint() const { return height ? glm::vec4(eye - target, 0) : glm::vec4(eye, 1); }

  bool operator==(const Camera&) const = default;
};

}  // namespace rasterizer
