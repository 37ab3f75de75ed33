#pragma once

#include <filesystem>

#include <rasterlab/commands/export/scene_files.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

/// Writes the files, and removes those of an earlier export that are not among them. Students work
/// in this folder, so it throws, and changes nothing, rather than replace a file that is theirs.
void write_export(const std::filesystem::path& folder, const ExportFiles& files);

}  // namespace rasterlab
