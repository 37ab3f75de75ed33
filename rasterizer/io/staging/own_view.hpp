// A model's own cameras and lights, as the keys of the scene that it is staged in.
#pragma once

#include <span>

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer::detail {

/// It looks at a point as far away as the middle of the model, which the window then orbits.
/// Nothing if its numbers make no camera.
std::optional<Camera> camera_in_world(const ModelCamera& own, const Bounds& model);

/// Whether it stands where a new Blender scene has its camera, so that nobody may have looked
/// through it.
bool is_blenders_default(const ModelCamera& as_read);

/// Whether it stands back from a model's box, and the box's centre is well within its picture.
bool looks_at_middle(const ModelCamera& own, const Bounds& model);

/// It has the intensity that the model's units give it. Nothing if its numbers make no light.
std::optional<Light> light_in_world(const ModelLight& own);

/// Only the keys that differ from the defaults.
Json keys_of(Light light);

/// Tracks for one camera, and for all the lights, in as far as the animations move them.
Json tracks_of_own_view(Model model, std::span<const std::size_t> animations,
                        std::optional<std::size_t> camera, bool with_lights);

}  // namespace rasterizer::detail
