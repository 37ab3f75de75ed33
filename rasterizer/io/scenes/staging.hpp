#pragma once

#include <rasterizer/io/scenes/scene_document.hpp>

namespace rasterizer::detail {

/// A scene that shows a model: as its first object, on a floor, lit and framed.
SceneDocument stage_model(const std::filesystem::path& path, const LoadOptions& options,
                          bool z_is_up = false);

}  // namespace rasterizer::detail
