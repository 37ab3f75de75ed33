#pragma once

#include <span>

#include <rasterizer/geometry/mesh.hpp>

namespace rasterizer {

/// The unit normal on the side from which a, b, c run counter-clockwise.
template <class Real>
Vec3<Real> face_normal(const Vec3<Real>& a, const Vec3<Real>& b, const Vec3<Real>& c) {
  return normalize(cross(b - a, c - a));
}

/// Faces that meet at more than this many degrees keep a sharp edge, unless told otherwise.
inline constexpr float kDefaultCreaseAngle = 60;

/// The mesh with new normals. A vertex's normal is the mean of the normals of the faces around its
/// position, each weighted by its angle there, leaving out those that differ from the vertex's own
/// face by more than `crease_angle` degrees: 0 gives facets and 180 smooths everything.
/// Vertices on a crease are repeated; the triangles keep their order.
MeshData with_vertex_normals(MeshData mesh, float crease_angle = kDefaultCreaseAngle);

namespace detail {

/// The same, with a smoothing group for each triangle, or none. Faces are smoothed only within
/// their group, and there at any angle. Group 0 goes by the crease angle.
MeshData with_vertex_normals(MeshData mesh, float crease_angle,
                             std::span<const std::uint32_t> groups);

/// The same for 3DS, where each triangle has a bit for each of its groups. One with none is flat.
MeshData with_vertex_normals_by_masks(MeshData mesh, std::span<const std::uint32_t> masks);

}  // namespace detail
}  // namespace rasterizer
