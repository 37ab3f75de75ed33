// A shadow volume (Crow, 1977) encloses all that a caster hides from a light: a near cap of the
// caster's own triangles, sides that run from its silhouette away from the light, and a far cap at
// infinity.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <rasterizer/math/transform.hpp>
#include <rasterizer/shadows/shadow_caster.hpp>

namespace rasterizer {

/// The edges at which the number of blocking triangles changes, as `blocking_sides` gave them. Each
/// runs counter-clockwise around the blockers as the light sees them, and is listed once for each
/// layer that ends there. Edges between two blockers cancel, so the mesh need not be closed.
std::vector<Line> silhouette(const Edges& edges, std::span<const std::int8_t> sides);

/// A closed surface whose triangles face outwards, in the caster's own space.
struct ShadowVolume {
  /// The near cap, the sides, then the far cap. Vertices with u = 1 stand for the point at infinity
  /// behind their position: see `extrude`.
  Mesh mesh;
  glm::vec4 light{0};
  std::size_t near_cap_triangles = 0;
  std::size_t side_triangles = 0;
};

/// The volume behind the triangles whose `sides` are not 0.
ShadowVolume shadow_volume(const ShadowCaster& caster, const glm::vec4& light,
                           std::span<const std::int8_t> sides);

/// The whole volume of a caster. `light` is a homogeneous point in the caster's own space.
ShadowVolume shadow_volume(const ShadowCaster& caster, const glm::vec4& light);

/// A light in the space of a caster that `model`, which must have an inverse, puts in the world.
glm::vec4 to_object_space(const glm::vec4& light, const glm::mat4& model);

/// Where a vertex of a volume is, as a homogeneous point. `nearness` is 1 over how many times
/// further from the light the far cap is than the near one: 0 puts it at infinity.
template <class Real>
Vec4<Real> extrude(const Vertex<Real>& vertex, const glm::vec4& light, float nearness) {
  const Vec3<Real> away = vertex.position * light.w - xyz(light);
  const Vec4<Real> far_point(away + vertex.position * nearness, Real(nearness));
  return select(vertex.uv.x > 0.0f, far_point, Vec4<Real>(vertex.position, Real(1.0f)));
}

}  // namespace rasterizer
