// The six faces of a cube map, in OpenGL's order and orientation: +x, -x, +y, -y, +z, -z.
#pragma once

#include <array>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// The directions of a face's centre, and of right and down in its image.
struct CubeFace {
  glm::vec3 forward, right, down;

  /// Through the point (s, t) of the image, which runs from 0 to 1 from the top left.
  glm::vec3 direction(glm::vec2 st) const {
    return forward + (2 * st.x - 1) * right + (2 * st.y - 1) * down;
  }
};

inline const std::array<CubeFace, 6> kCubeFaces{{{{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
                                                 {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                                 {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
                                                 {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                                                 {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
                                                 {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}}};

template <class Real>
struct CubePoint {
  Real face;
  Vec2<Real> st;
};

/// The largest component picks the face; the other two, divided by it, say where on the face.
template <class Real>
CubePoint<Real> cube_point(const Vec3<Real>& d) {
  const Mask<Real> on_x = abs(d.x) >= max(abs(d.y), abs(d.z));
  const Mask<Real> on_y = !on_x && abs(d.y) >= abs(d.z);
  const Real major = select(on_x, d.x, select(on_y, d.y, d.z));
  const Real sign = select(major < 0.0f, Real(-1.0f), 1.0f);
  const Real right = select(on_x, -sign * d.z, select(on_y, d.x, sign * d.x));
  const Real down = select(on_y, sign * d.z, -d.y);
  const Real axis = select(on_x, Real(0.0f), select(on_y, Real(1.0f), 2.0f));
  return {2.0f * axis + 0.5f - 0.5f * sign,
          saturate(Vec2<Real>(right, down) * (0.5f / abs(major)) + 0.5f)};
}

}  // namespace rasterizer
