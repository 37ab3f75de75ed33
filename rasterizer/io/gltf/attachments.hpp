// What a node may hold besides a mesh: a camera, a light, and whether it is shown at all.
#pragma once

#include <optional>
#include <vector>

#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer::detail::gltf {

struct Attachments {
  std::optional<ModelCamera> camera{};
  std::optional<Light> light{};
  bool is_visible = true;  ///< False hides all that is below it too, except cameras.
};

/// For each node of a file that has been validated. What is damaged is left out, with a warning.
std::vector<Attachments> read_attachments(const Json& root, ModelSource& source);

}  // namespace rasterizer::detail::gltf
