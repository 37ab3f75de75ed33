#pragma once

#include <rasterizer/io/gltf/primitive.hpp>
#include <rasterizer/io/rigs/rig.hpp>

namespace rasterizer::detail::gltf {

RigNode rig_node_of(const tinygltf::Node& node);

/// One time that the scene shows a mesh.
struct ShownMesh {
  std::size_t branch;
  const Model* model;   ///< As it stands without animation.
  glm::dmat4 instance;  ///< Within its node.
};

/// Gives a model its file's animations, and all that they move. It throws for a fault in those.
/// `tree` has only the branches, and which of them hold the cameras and the lights.
void add_rig(Model& model, Document& document, PrimitiveReader& primitives, Rig tree,
             std::span<const ShownMesh> shown);

}  // namespace rasterizer::detail::gltf
