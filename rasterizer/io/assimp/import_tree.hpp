#pragma once

#include <string_view>

#include <rasterizer/io/assimp/imported.hpp>

struct aiScene;  // NOLINT(readability-identifier-naming): it is Assimp's.

namespace rasterizer::detail {

/// Adds the nodes to a model that has its meshes, and all that names a node: bones, animations,
/// cameras and lights. Assimp's conventions differ from format to format, so it needs the ending.
void import_tree(const aiScene& scene, std::string_view extension, ImportedModel& model);

}  // namespace rasterizer::detail
