#pragma once

#include <rasterizer/io/scenes/scene_document.hpp>

namespace rasterizer::detail {

/// A scene that shows a model: as its first object, on a floor, lit and framed. Unless told,
/// z is up in Blender's format and those for printing, and y in the rest once they are read.
SceneDocument stage_model(const std::filesystem::path& path, const LoadOptions& options,
                          std::optional<bool> z_is_up = {});

/// The animations of the model that is a scene's first object.
std::vector<ModelAnimation> animations_of(const SceneDocument& scene);

/// Makes the scene's own animation play one of those, at 30 frames a second.
void choose_animation(SceneDocument& scene, std::size_t number);

}  // namespace rasterizer::detail
