#pragma once

#include <cstdint>
#include <vector>

#include <rasterizer/geometry/edges.hpp>
#include <rasterizer/geometry/mesh.hpp>

namespace rasterizer {

/// A mesh with its triangles' neighbours found, which is the slow part of making shadow volumes and
/// does not depend on the light. Any mesh will do: open, non-manifold or wound at random.
class ShadowCaster {
 public:
  explicit ShadowCaster(const Mesh& mesh);

  const Mesh& mesh() const { return mesh_; }
  const Edges& edges() const { return edges_; }

  /// The triangles that the shadow needs, each turned to run counter-clockwise as the light sees
  /// it. `light` is a homogeneous point in the mesh's own space.
  std::vector<Triangle> blockers(const glm::vec4& light) const;

 private:
  /// For each of `edges().triangles`: 1 if the light sees its front, -1 if its back, and 0 if the
  /// shadow does not need it.
  friend std::vector<std::int8_t> lit_sides(const ShadowCaster& caster, const glm::vec4& light);

  /// A caster for a mesh with the same adjacency, such as another pose of one model.
  friend ShadowCaster moved_to(ShadowCaster caster, const Mesh& mesh);

  void measure_shells();

  /// Triangles that are joined by edges.
  struct Shell {
    glm::dvec3 origin{0};
    Bounds bounds{};
    double volume = 0;   ///< Negative if the triangles face inwards.
    bool closed = true;  ///< Whether each edge is run along equally often in both directions.
  };

  Mesh mesh_;
  Edges edges_;
  std::vector<Shell> shells_;
  std::vector<std::uint32_t> triangle_shells_;
};

}  // namespace rasterizer
