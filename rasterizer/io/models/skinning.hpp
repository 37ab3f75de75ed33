#pragma once

#include <rasterizer/geometry/mesh.hpp>

namespace rasterizer::detail {

/// Linear blend skinning: a vertex is moved by the weighted mean of its joints' matrices.
class Skinning {
 public:
  explicit Skinning(std::size_t vertices) : sums_(vertices, glm::dmat4(0)) {}

  /// `joint` is the joint's world transform times its inverse bind matrix.
  void add(std::size_t vertex, double weight, const glm::dmat4& joint) {
    if (weight > 0) sums_.at(vertex) += weight * joint;
  }

  /// Takes a mesh to world space. A vertex without weights goes by `unweighted`.
  void pose(MeshData& mesh, const glm::dmat4& unweighted) const;

 private:
  std::vector<glm::dmat4> sums_;
};

}  // namespace rasterizer::detail
