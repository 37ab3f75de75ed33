// The readers of the parts of a glTF document.
#pragma once

#include <rasterizer/io/gltf/primitive.hpp>
#include <rasterizer/io/rigs/rig.hpp>

namespace rasterizer::detail::gltf {

// draco.cpp
/// What KHR_draco_mesh_compression holds in place of a primitive's accessors.
struct DracoPrimitive {
  std::map<std::string, Elements> attributes;
  std::optional<std::vector<std::uint32_t>> indices;  ///< Of triangles. A point cloud has none.
};

/// Empty if the primitive is not compressed so.
DracoPrimitive decode_draco(Document& document, const tinygltf::Primitive& primitive);

// material.cpp
Look read_material(Document& document, const tinygltf::Material& from);

// rig_reader.cpp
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
