// Perlin noise (1985, with the fade curve of 2002): smooth randomness, of one size, without repeats
// that the eye would notice. `Real` is `float` or `Lanes`.
#pragma once

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// 6t^5 - 15t^4 + 10t^3: from 0 to 1, with no slope and no curvature at either end.
template <class Real>
Real fade(Real t) {
  return t * t * t * (t * (t * 6.0f - 15.0f) + 10.0f);
}

/// The unit gradient that belongs to a point of the lattice. They repeat every 256 steps.
glm::vec3 lattice_gradient(glm::ivec3 point);

/// Between -1 and 1, and 0 wherever all three coordinates are whole numbers.
template <class Real>
Real perlin_noise(const Vec3<Real>& point);

/// The sum of |noise| over octaves, each of twice the frequency and half the amplitude of the last.
template <class Real>
Real turbulence(const Vec3<Real>& point, int octaves);

}  // namespace rasterizer
