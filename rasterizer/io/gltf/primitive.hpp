#pragma once

#include <rasterizer/io/gltf/accessor.hpp>
#include <rasterizer/io/rigs/deformable.hpp>

namespace rasterizer::detail::gltf {

/// A material, and which of the file's sets of UVs stand behind its maps' sets 0 and 1.
struct Look {
  Material material{};
  std::vector<int> uv_sets{};
};

/// How one node shows a mesh.
struct Pose {
  std::span<const double> morph_weights{};

  /// Each joint's world transform times its inverse bind matrix. Empty without a skin.
  std::span<const glm::dmat4> joints{};
  glm::dmat4 node_transform{1};
};

/// Turns primitives into objects. Accessors and materials that they share are read once.
class PrimitiveReader {
 public:
  explicit PrimitiveReader(Document& document) : document_(document) {}

  /// With joints, the result is in world space.
  Model read(const tinygltf::Primitive& primitive, const Pose& pose);

  /// The same before any pose, once `read` has found no fault in it. Null if it draws nothing.
  std::shared_ptr<const Deformable> read_deformable(const tinygltf::Primitive& primitive);

  const Elements& elements(int accessor);

 private:
  class Vertices;

  MeshData mesh_of(Vertices& vertices, int material);
  const Look& look(int material);
  void count_work(std::size_t numbers);

  Document& document_;
  std::map<int, Elements> elements_;
  std::map<int, Look> looks_;
  std::size_t work_ = 0;
};

}  // namespace rasterizer::detail::gltf
