#pragma once

#include <filesystem>
#include <string>

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

/// Reads a scene file (.json), or a model, which gets a camera that frames it, lights and a floor.
/// Throws an Error that names the file, and the line or the key.
Scene load_scene(const std::filesystem::path& path, const LoadOptions& options = {});

/// Reads the text of a scene file. Errors call it `name`, and paths are relative to that.
Scene parse_scene(std::string text, const std::filesystem::path& name = "scene",
                  const LoadOptions& options = {});

}  // namespace rasterizer
