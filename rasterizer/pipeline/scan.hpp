// Stage 5: barycentric scan conversion. A point is inside a triangle when it is on the inner side
// of all three edges, and the same three edge functions, divided by their sum, are its barycentric
// coordinates: P = uA + vB + wC with u + v + w = 1.
#pragma once

#include <array>
#include <cstdint>

#include <rasterizer/pipeline/setup.hpp>

namespace rasterizer {

namespace detail {

/// The top-left rule. A pixel centre exactly on a shared edge belongs to one triangle only: the one
/// for which that edge is a top or a left edge. The edges run clockwise, and y runs down.
template <class Point>
constexpr auto is_top_left(const Point& a, const Point& b) {
  const auto top = a.y == b.y && a.x < b.x;
  const auto left = a.y > b.y;
  return top || left;
}

}  // namespace detail

/// The top-left rule for the edge from `a` to `b`. Stencil counts depend on it.
constexpr bool is_top_left(SubpixelPoint a, SubpixelPoint b) { return detail::is_top_left(a, b); }

/// The edge functions at a point. Value k belongs to the edge opposite vertex k.
constexpr std::array<std::int64_t, 3> edge_values(const ScreenTriangle& t, SubpixelPoint p) {
  return {edge_function(t[1].point, t[2].point, p), edge_function(t[2].point, t[0].point, p),
          edge_function(t[0].point, t[1].point, p)};
}

/// Whether a point belongs to the triangle.
constexpr bool covers(const ScreenTriangle& t, SubpixelPoint p) {
  const auto inside = [p](const ScreenVertex& a, const ScreenVertex& b) {
    const std::int64_t value = edge_function(a.point, b.point, p);
    return value > 0 || (value == 0 && is_top_left(a.point, b.point));
  };
  return inside(t[0], t[1]) && inside(t[1], t[2]) && inside(t[2], t[0]);
}

/// Something that changes linearly over the screen, measured from a triangle's first vertex.
struct ScreenPlane {
  float at_corner;
  float per_x;
  float per_y;

  /// Its value `offset` pixels from that vertex.
  template <class Real>
  Real at(const Vec2<Real>& offset) const {
    return mul_add(per_x, offset.x, mul_add(per_y, offset.y, at_corner));
  }
};

/// How far a point is from the triangle's first vertex, in pixels. No rounding is involved.
inline glm::vec2 offset_in(const ScreenTriangle& t, SubpixelPoint p) {
  return glm::vec2(p.x - t[0].point.x, p.y - t[0].point.y) * (1.0f / kSubpixels);
}

/// The barycentric coordinates of the second and third vertices. The first has what is left of 1.
struct BarycentricPlanes {
  ScreenPlane second;
  ScreenPlane third;

  template <class Real>
  Vec3<Real> at(const Vec2<Real>& offset) const {
    const Real v = second.at(offset);
    const Real w = third.at(offset);
    return {1.0f - v - w, v, w};
  }
};

/// A vertex's barycentric coordinate is the opposite edge's function, divided by that function's
/// value at the vertex: twice the triangle's area.
inline BarycentricPlanes weight_planes(const ScreenTriangle& t) {
  const float scale = kSubpixels / static_cast<float>(edge_values(t, t[0].point)[0]);
  const auto plane = [scale](SubpixelPoint a, SubpixelPoint b) {
    return ScreenPlane{0, to_real(a.y - b.y) * scale, to_real(b.x - a.x) * scale};
  };
  return {plane(t[2].point, t[0].point), plane(t[0].point, t[1].point)};
}

}  // namespace rasterizer
