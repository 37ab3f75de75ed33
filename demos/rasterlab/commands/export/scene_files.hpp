// A plain scene as files that need no library to read.
#pragma once

#include <string>
#include <variant>

#include <rasterlab/commands/export/plain_scene.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

/// Each file's name, and its text or picture.
using ExportFiles = std::vector<std::pair<std::string, std::variant<std::string, Image>>>;

/// As NAME.png and NAME.ppm.
void add_image(ExportFiles& files, const std::string& name, const Image& image);

/// scene.txt, scene.mtl, the meshes, the textures and the expected picture.
ExportFiles scene_files(const Scene& plain, int threads);

}  // namespace rasterlab
