// The steps of reading a model with Assimp, from mending its bytes to converting what comes out.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include <rasterizer/io/assimp/imported.hpp>

struct aiScene;  // NOLINT(readability-identifier-naming): it is Assimp's.

namespace rasterizer::detail {

// collada.cpp
/// Rewrites what Assimp would misread in a Collada file: a camera that has no name, a skin that
/// leaves out its bind shape matrix, and a geometry that is only a `<sphere>`, as in the scenes of
/// several ray tracing courses.
void mend_collada(std::string& text);

// three_ds.cpp
/// Adds what Assimp gets wrong in a 3DS file. It smooths a face that is in no smoothing group with
/// all its neighbours, and it places cameras and lights twice if the file has keyframes.
void complete_3ds(std::string_view bytes, ImportedModel& model);

// import_tree.cpp
/// Adds the nodes to a model that has its meshes, and all that names a node: bones, animations,
/// cameras and lights. Assimp's conventions differ from format to format, so it needs the ending.
void import_tree(const aiScene& scene, std::string_view extension, ImportedModel& model);

// convert_rig.cpp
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

// isolation.cpp
/// The serialized result of `import_here`. It is incomplete if the process failed.
std::string import_in_other_process(const std::filesystem::path& path);

}  // namespace rasterizer::detail
