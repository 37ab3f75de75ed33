#pragma once

#include <span>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/shading/material.hpp>

namespace rasterizer::detail {

/// What a weight of 1 adds to each vertex. A list may be empty.
struct MorphTarget {
  std::vector<glm::vec3> positions{};
  std::vector<glm::vec3> normals{};
  std::vector<glm::vec3> tangents{};
};

/// Four of the joints that move each vertex.
struct Influences {
  std::vector<glm::vec4> joints;
  std::vector<glm::vec4> weights;
};

/// A mesh that morph targets and joints bend.
class Deformable {
 public:
  /// The lists have an element for each vertex of `rest`. A mesh without normals is shaded flat.
  Deformable(MeshData rest, const TextureMap& normal_map, std::vector<MorphTarget> targets,
             std::vector<Influences> influences);

  /// Morphs it, and then skins it if there are `joints`; an influence of any other joint is passed
  /// over. A vertex that has none goes by `unweighted`. All poses share their adjacency.
  Mesh pose(std::span<const double> morph_weights, std::span<const glm::dmat4> joints,
            const glm::dmat4& unweighted) const;

 private:
  void morph(MeshData& mesh, const MorphTarget& target, float weight) const;
  Mesh find_neighbours() const;

  MeshData rest_;
  bool is_flat_;
  std::vector<MorphTarget> targets_;
  std::vector<Influences> influences_;
  std::vector<std::uint32_t> sources_;  ///< For each vertex, its place in those lists.
  Mesh neighbours_;
};

}  // namespace rasterizer::detail
