#include <rasterizer/io/models/skinning.hpp>

namespace rasterizer::detail {

void Skinning::pose(MeshData& mesh, const glm::dmat4& unweighted) const {
  std::size_t mirrored = 0;
  for (std::size_t v = 0; v < sums_.size(); ++v) {
    // Each joint's last element is 1, so that of the sum is the sum of the weights.
    const glm::dmat4 matrix = sums_[v][3][3] > 0 ? sums_[v] / sums_[v][3][3] : unweighted;
    const glm::dmat3 linear(matrix);
    const float handedness = determinant(linear) < 0 ? -1 : 1;
    if (handedness < 0) ++mirrored;
    mesh.positions[v] = matrix * glm::dvec4(mesh.positions[v], 1);
    if (!mesh.normals.empty())
      mesh.normals[v] = normalize(glm::dvec3(mesh.normals[v]) * inverse(linear));
    if (!mesh.tangents.empty())
      mesh.tangents[v] = {normalize(linear * glm::dvec3(mesh.tangents[v])),
                          handedness * mesh.tangents[v].w};
  }
  if (2 * mirrored <= sums_.size()) return;
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
}

}  // namespace rasterizer::detail
