// From the command line to a scene.
#pragma once

#include <string>

#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

using namespace rasterizer;
using detail::Json;
using detail::SceneDocument;

/// A file, or else a lesson; for an empty name, the built-in scene.
SceneDocument open_document(const std::string& name, const LoadOptions& options);

/// The input with the command line's changes. It is known to build.
SceneDocument open_input(const Options& options, const LoadOptions& load_options = {});

RenderOptions render_options(const Options& options);

/// Two whole numbers with a separator between them, as in "640x480". Throws a UsageError.
glm::ivec2 parse_pair(const std::string& flag, const std::string& text, char separator);

}  // namespace rasterlab
