#pragma once

#include <string>

#include <rasterizer/inspect/diagnose.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// The verdict on a picture in a few lines, each with its line break.
std::string describe_diagnosis(const Diagnosis& diagnosis);

/// Whether a file's ending is that of a picture.
bool is_picture(const std::filesystem::path& path);

}  // namespace rasterlab
