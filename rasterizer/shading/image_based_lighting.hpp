// Light from all of an environment. Its integral with the BRDF is split into two that can be worked
// out beforehand (Karis, 2013): the environment blurred for each roughness, and the fraction of a
// white environment that the surface mirrors.
#pragma once

#include <span>

#include <rasterizer/shading/microfacets.hpp>
#include <rasterizer/texture/environment.hpp>

namespace rasterizer::detail {

class ImageBasedLight {
 public:
  /// No light.
  ImageBasedLight() = default;

  /// The first one for an environment blurs it. Later ones share the result.
  ImageBasedLight(const Environment& environment, int threads);

  explicit operator bool() const { return !blurred_.empty(); }

  /// The light that leaves for the viewer. Its diffuse part has the base colour in it.
  template <class Real>
  LightSums<Real> reflect(const Vec3<Real>& normal, const Vec3<Real>& to_viewer,
                          const PbrSurface<Real>& surface) const;

 private:
  Environment environment_;
  std::span<const glm::vec4> blurred_;
  std::span<const glm::vec4> albedos_;
};

}  // namespace rasterizer::detail
