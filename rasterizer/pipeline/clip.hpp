// Stage 2: clipping, in homogeneous coordinates. It must come before the division by w, which would
// throw a point behind the eye to the wrong side of the screen.
#pragma once

#include <array>

#include <rasterizer/math/small_vector.hpp>
#include <rasterizer/math/vector.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer {

enum class ClipPlane { near_plane, far_plane, left, right, bottom, top };

inline constexpr std::array kClipPlanes{ClipPlane::near_plane, ClipPlane::far_plane,
                                        ClipPlane::left,       ClipPlane::right,
                                        ClipPlane::bottom,     ClipPlane::top};

/// Scan conversion skips what lies beside the screen at no cost, so the side planes need not cut
/// there. They stand at this many times the screen's width and height, which keeps coordinates from
/// overflowing.
inline constexpr float kGuardBand = 3;

/// The planes to clip against. By default they are the view frustum: -w <= x, y, z <= w.
struct ClipVolume {
  float side = 1;  ///< The side planes are at x, y = +-side * w.
  bool has_near_plane = true;
  bool has_far_plane = true;
  DepthRange range = DepthRange::minus_one_to_one;
};

/// The volume that a draw is clipped to. The far plane is left to each pixel's depth, so that a
/// triangle is cut in the same places, and keeps the same depths, with and without depth clamping.
constexpr ClipVolume clip_volume(const DepthState& depth) {
  return {kGuardBand, depth.clamp != DepthClamp::both_planes, false, depth.range};
}

namespace detail {

/// Without a near plane, triangles are cut at this w: just before the eye, where it would be 0.
inline constexpr float kJustBeforeEye = 1e-6f;

}  // namespace detail

/// How far inside a plane a point is; negative outside. Without a near plane, the eye is the limit.
template <class Real>
RASTERIZER_INLINE Real distance_inside(ClipPlane plane, const ClipVolume& volume,
                                       const Vec4<Real>& p) {
  const bool reversed_z = volume.range == DepthRange::zero_to_one;
  switch (plane) {
    case ClipPlane::near_plane:
      if (!volume.has_near_plane) return p.w - detail::kJustBeforeEye;
      return reversed_z ? p.w - p.z : p.w + p.z;
    case ClipPlane::far_plane:
      if (!volume.has_far_plane) return 0.0f;
      return reversed_z ? p.z : p.w - p.z;
    case ClipPlane::left: return mul_add(volume.side, p.w, p.x);
    case ClipPlane::right: return mul_add(volume.side, p.w, -p.x);
    case ClipPlane::bottom: return mul_add(volume.side, p.w, p.y);
    case ClipPlane::top: break;
  }
  return mul_add(volume.side, p.w, -p.y);
}

/// Whether a point is finite and can be divided by its w.
template <class Real>
RASTERIZER_INLINE Mask<Real> can_project(const Vec4<Real>& p) {
  return p.w > detail::kLeastDivisor && abs(p.x) + abs(p.y) + abs(p.z) + p.w < detail::kHugeFloat;
}

/// A vertex of a clipped triangle.
struct ClipVertex {
  glm::vec4 position;
  glm::vec3 weights;  ///< Its barycentric coordinates in the unclipped triangle.
};

/// Each of six planes can add one vertex to a triangle.
using ClipPolygon = SmallVector<ClipVertex, 9>;

/// Left by `clip_triangle` after each plane that cut something off.
struct ClipNote {
  ClipPlane plane;
  ClipPolygon polygon;
};

/// The triangle as a polygon that nothing has cut yet.
ClipPolygon whole_triangle(const std::array<glm::vec4, 3>& vertices);

/// The part of a convex polygon that is inside one plane (Sutherland and Hodgman, 1974).
ClipPolygon clip_polygon(const ClipPolygon& polygon, ClipPlane plane, const ClipVolume& volume);

/// The part of a triangle that is inside the volume, with its winding. It is empty if there is none
/// or if a vertex is not finite.
ClipPolygon clip_triangle(const std::array<glm::vec4, 3>& vertices, const ClipVolume& volume = {});

}  // namespace rasterizer
