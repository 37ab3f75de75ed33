// A model file is shown in a scene that is written for it, whose first object it is.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <rasterizer/io/scenes/scene_document.hpp>

namespace rasterizer {

/// With the model's own camera and lights if it has any, and otherwise on a floor, lit and framed.
/// Unless told, z is up where the format has it so.
SceneDocument stage_model(const std::filesystem::path& path, const LoadOptions& options,
                          std::optional<bool> z_is_up = {});

/// By its ending, such as `.frag`.
bool is_shader(const std::filesystem::path& path);

/// A fragment shader over the whole picture, or with a vertex shader on a torus.
SceneDocument stage_shaders(std::span<const std::filesystem::path> files,
                            const LoadOptions& options);

/// Puts a vertex and a fragment shader on a scene's first object.
void add_shaders(SceneDocument& scene, std::span<const std::filesystem::path> files);

/// The ways to see a staged model: through each of its cameras, or with just its own lights if it
/// has no camera, and last in our staging. A scene file has none.
std::vector<std::string> views_of(const SceneDocument& scene);

/// Sets the camera, the lights and the floor for one of those. Other changes are kept.
void choose_view(SceneDocument& scene, std::size_t view);

/// The animations of the model that is a scene's first object, and the numbers of those that play.
std::vector<ModelAnimation> animations_of(const SceneDocument& scene);
std::vector<std::size_t> playing_animations(const SceneDocument& scene);

/// Makes the scene's own animation play one of those, at 30 frames a second. A staged model plays
/// it with those that move other nodes, and is framed again for their motion.
void choose_animation(SceneDocument& scene, std::size_t number);

}  // namespace rasterizer
