#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <rasterizer/math/vector.hpp>
#include <rasterizer/pipeline/shader_batches.hpp>

namespace rasterizer {

enum class LightType {
  directional,  ///< Infinitely far away, like the sun.
  point,        ///< Shines from its position in all directions.
  spot,         ///< A point light that shines within a cone.
};

/// Many packets of points on surfaces, each with its triangle's normal.
struct PacketPoints {
  std::size_t count;
  Rows<Lanes> positions, normals;
  Bounds bounds;  ///< Around those whose results count.

  RASTERIZER_INLINE Vec3<Lanes> position(std::size_t i) const { return positions.get<3>(i, 0); }
  RASTERIZER_INLINE Vec3<Lanes> normal(std::size_t i) const { return normals.get<3>(i, 0); }
};

/// Whatever can say how much of a light reaches a point, such as a ShadowMap.
class Occluder {
 public:
  virtual ~Occluder() = default;

  /// From 0 to 1 in each channel. `normal` is the unit normal of the surface there, on either side.
  virtual glm::vec3 visibility(const glm::vec3& point, const glm::vec3& normal) const = 0;
  virtual Vec3<Lanes> visibility(const Vec3<Lanes>& point, const Vec3<Lanes>& normal) const = 0;

  /// Multiplies each packet's strength by its visibility, or returns false if it has no quicker way
  /// than the above.
  virtual bool dim(const PacketPoints& /*points*/, Lanes* /*strengths*/) const { return false; }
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

  /// A spot fades out between this angle and `cutoff`, as the square of a ramp in the cosine.
  std::optional<float> inner_cutoff{};

  /// The light ends at this distance. It is multiplied by 1 - (d / range)^4.
  std::optional<float> range{};

  /// Factors on the intensity at evenly spaced angles from `direction`, 0 to 180 degrees, with
  /// straight lines between them. Empty for a light that is the same all round.
  std::vector<float> profile{};

  /// The side of a square across `direction` that an extended light fills. For a directional light
  /// it is measured at a distance of 1.
  float size = 0;
  int samples = 4;  ///< An extended light is this many point lights along each side, up to 16.

  /// In a Scene: `position` and `direction` are in eye space, so the light moves with the camera.
  bool on_camera = false;

  std::shared_ptr<const Occluder> shadow{};

  /// The light as a homogeneous point: at infinity (w = 0) if it is directional.
  glm::vec4 source() const {
    return type == LightType::directional ? glm::vec4(-direction, 0) : glm::vec4(position, 1);
  }

  bool operator==(const Light&) const = default;
};

/// An extended light's light samples: lights of no size that divide its intensity between them. Any
/// other light is its own single sample.
std::vector<Light> samples_of(const Light& light);

}  // namespace rasterizer
