// A solid texture gives a colour to every point of space, so an object looks carved from it and
// needs no UVs.
#pragma once

#include <rasterizer/math/functions.hpp>
#include <rasterizer/texture/noise.hpp>
#include <rasterizer/texture/texture_3d.hpp>

namespace rasterizer {

/// Sheets across x, one for each unit, folded by turbulence. From 0 to 1.
template <class Real>
Real marble(const Vec3<Real>& point, int octaves, float distortion) {
  return 0.5f + 0.5f * sin(2 * kPi * (point.x + distortion * turbulence(point, octaves)));
}

/// Rings around the y axis, one for each unit, bent by turbulence that is drawn out along the
/// grain.
template <class Real>
Real wood(const Vec3<Real>& point, int octaves, float distortion) {
  const Real radius = sqrt(point.x * point.x + point.z * point.z);
  return fract(radius +
               distortion * turbulence<Real>(point * glm::vec3(0.5f, 0.1f, 0.5f), octaves));
}

enum class SolidPattern { noise, turbulence, marble, wood };

struct SolidTexture {
  SolidPattern pattern = SolidPattern::marble;
  glm::vec3 first{0.9f};    ///< The colour where the pattern is 1.
  glm::vec3 second{0.05f};  ///< The colour where it is 0.
  float frequency = 1;      ///< The pattern is taken at the point times this.
  int octaves = 5;
  float distortion = 1;

  /// If set, it is used in place of all the above, and fills the cube from -1 to 1.
  Texture3D stored{};

  bool operator==(const SolidTexture&) const = default;

  /// The colour at a point, with the pattern's own value as alpha.
  template <class Real>
  Vec4<Real> at(const Vec3<Real>& point) const {
    if (stored) return stored.sample<Real>(point * 0.5f + 0.5f);
    const Real t = value<Real>(point * frequency);
    return {second + (first - second) * t, t};
  }

 private:
  template <class Real>
  Real value(const Vec3<Real>& point) const {
    switch (pattern) {
      case SolidPattern::noise: return 0.5f + 0.5f * perlin_noise(point);
      case SolidPattern::turbulence: return saturate(turbulence(point, octaves));
      case SolidPattern::marble: return marble(point, octaves, distortion);
      case SolidPattern::wood: break;
    }
    return wood(point, octaves, distortion);
  }
};

}  // namespace rasterizer
