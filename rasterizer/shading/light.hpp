#pragma once

#include <optional>

#include <glm/glm.hpp>

namespace rasterizer {

enum class LightType {
  directional,  ///< Infinitely far away, like the sun.
  point,        ///< Shines from its position in all directions.
  spot,         ///< A point light that shines within a cone.
};

/// A light source, in world space. Intensities are linear RGB.
struct Light {
  LightType type = LightType::point;
  glm::vec3 position{0};          ///< Of a point or spot light.
  glm::vec3 direction{0, -1, 0};  ///< The way that a directional or spot light's light travels.

  glm::vec3 color{1};
  std::optional<glm::vec3> diffuse{};   ///< The intensity for diffuse reflection, if not `color`.
  std::optional<glm::vec3> specular{};  ///< The intensity for highlights, if not `color`.
  std::optional<glm::vec3> ambient{};   ///< The mean of all that are given joins the ambient light.

  glm::vec3 attenuation{1, 0, 0};  ///< kc, kl and kq in 1 / (kc + kl d + kq d^2).
  float cutoff = 45;               ///< Half the angle of a spot's cone, in degrees.
  float exponent = 0;              ///< A spot fades as cos^exponent of the angle from its axis.

  /// The light as a homogeneous point: at infinity (w = 0) if it is directional.
  glm::vec4 source() const {
    return type == LightType::directional ? glm::vec4(-direction, 0) : glm::vec4(position, 1);
  }

  bool operator==(const Light&) const = default;
};

}  // namespace rasterizer
