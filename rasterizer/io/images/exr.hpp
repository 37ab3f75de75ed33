#pragma once

#include <rasterizer/io/images/decode.hpp>

namespace rasterizer::detail {

inline bool is_exr(std::string_view bytes) { return bytes.starts_with("v/1\x01"); }

/// OpenEXR, in scan lines or tiles. Light that is negative or not a number becomes 0.
Samples read_exr(std::string_view bytes, const std::filesystem::path& name);

}  // namespace rasterizer::detail
