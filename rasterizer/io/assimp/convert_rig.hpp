// From the nodes, bones and animations that Assimp has read to a Rig.
#pragma once

#include <map>

#include <rasterizer/io/assimp/imported.hpp>

namespace rasterizer::detail {

struct ConvertedMesh {
  Model standing;                                ///< As it is without animation.
  std::shared_ptr<const Deformable> deformable;  ///< Null if it is rigid.
};

/// `rest` has the vertices of `from`, and its faces as triangles.
std::shared_ptr<const Deformable> deformable_of(MeshData rest, const ImportedMesh& from,
                                                const TextureMap& normal_map);

/// `meshes` has each that a node shows, by its number.
void add_rig(Model& model, ImportedModel imported,
             const std::map<std::size_t, ConvertedMesh>& meshes);

}  // namespace rasterizer::detail
