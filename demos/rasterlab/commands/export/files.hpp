// The files that `export` makes, and how they reach their folder.
#pragma once

#include <filesystem>
#include <string>
#include <variant>

#include <rasterlab/commands/export/plain_scene.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

// scene_files.cpp
using SharedImage = std::shared_ptr<const Image>;

/// Each file's name, and its text or picture.
using ExportFiles = std::vector<std::pair<std::string, std::variant<std::string, SharedImage>>>;

/// As NAME.png and NAME.ppm.
void add_image(ExportFiles& files, const std::string& name, Image image);

/// scene.txt, scene.mtl, the meshes, the textures and the expected picture.
ExportFiles scene_files(const Scene& plain, int threads);

// guide.cpp
/// The page that tells a learner what to do with an export, as Markdown.
std::string export_guide(const Options& options, const PlainScene& plain);

// folder.cpp
/// Writes the files, and removes those of an earlier export that are not among them. Students work
/// in this folder, so it throws, and changes nothing, rather than replace a file that is theirs.
void write_export(const std::filesystem::path& folder, const ExportFiles& files, int threads);

}  // namespace rasterlab
