// Stage 7, before the fragment shader: the vertices' varyings are interpolated for each pixel.
#pragma once

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// u a + v b + w c, for barycentric coordinates (u, v, w), which sum to 1. It is written as
/// a + v (b - a) + w (c - a), so that a constant stays exact.
template <class Real>
RASTERIZER_INLINE Real interpolate(const Vec3<Real>& barycentrics, float a, float b, float c) {
  return mul_add(barycentrics.y, b - a, mul_add(barycentrics.z, c - a, a));
}

/// Perspective-correct barycentric coordinates. Those on the screen are not those on the triangle,
/// whose far parts are drawn smaller. What is linear on the screen is a value divided by its w. So
/// divide each coordinate by its vertex's w, and then by the interpolated 1 / w.
template <class Real>
RASTERIZER_INLINE Vec3<Real> perspective_weights(const Vec3<Real>& screen_weights,
                                                 const glm::vec3& inverse_w) {
  const Real mixed_inverse_w = interpolate(screen_weights, inverse_w.x, inverse_w.y, inverse_w.z);
  return screen_weights * inverse_w * (1.0f / mixed_inverse_w);
}

}  // namespace rasterizer
