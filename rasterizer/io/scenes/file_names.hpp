// The places in a scene's JSON that hold the name of a file.
#pragma once

#include <functional>

#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer {

/// Where the assignments begin in a pane of a comparison: "Label: KEY=VALUE KEY=VALUE".
std::size_t after_label(const std::string& pane);

/// The VALUE of an assignment, which is JSON or a bare word.
Json assigned_value(const std::string& text);

/// Replaces each name with what `change` gives for it: under the scene's own keys, among a track's
/// values, and in a lesson's panes.
void change_file_names(Json& scene, const std::function<std::string(const std::string&)>& change);

}  // namespace rasterizer
