#pragma once

#include <memory>

#include <assimp/scene.h>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// Has Assimp read and validate a file. Its side files are found as ours are, and its warnings
/// become ours.
std::unique_ptr<aiScene> import_with_assimp(std::string bytes, ModelSource& source);

}  // namespace rasterizer::detail
