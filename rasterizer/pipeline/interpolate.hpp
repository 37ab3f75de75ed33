// Between the tests and the fragment shader: the corners' varyings are mixed for each pixel.
#pragma once

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// u a + v b + w c, for weights (u, v, w) that sum to 1. In this form a constant stays exact.
template <class Real>
RASTERIZER_INLINE Real interpolate(const Vec3<Real>& weights, float a, float b, float c) {
  return mul_add(weights.y, b - a, mul_add(weights.z, c - a, a));
}

/// Weights on the screen are not weights on the triangle: its far parts are drawn smaller. What
/// does change linearly on the screen is a value divided by w, so divide, mix, and divide by the
/// mixed 1 / w.
template <class Real>
RASTERIZER_INLINE Vec3<Real> perspective_weights(const Vec3<Real>& screen_weights,
                                                 const glm::vec3& inverse_w) {
  const Real mixed_inverse_w = interpolate(screen_weights, inverse_w.x, inverse_w.y, inverse_w.z);
  return screen_weights * inverse_w * (1.0f / mixed_inverse_w);
}

}  // namespace rasterizer
