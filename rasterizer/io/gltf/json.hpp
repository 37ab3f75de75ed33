// tinygltf passes over a value of the wrong type without a word, and trusts indices. So a file's
// JSON is checked before tinygltf sees it.
#pragma once

#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer::detail::gltf {

/// In any encoding.
Json parse(std::string_view text, ModelSource& source);

/// Fails unless each value that we use has its type, and each index leads somewhere. A whole number
/// that is written as 4.0 becomes 4.
void validate(Json& root, const ModelSource& source);

/// The same for the animations. It takes out the channels that move no node.
void validate_animations(Json& root, ModelSource& source);

/// Fails for a required extension that we lack, and warns of one that would change the look.
void check_extensions(const Json& root, ModelSource& source);

}  // namespace rasterizer::detail::gltf
