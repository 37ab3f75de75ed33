#pragma once

#include <filesystem>
#include <string_view>

#include <rasterizer/texture/image.hpp>

namespace rasterizer {

/// Reads a PNG, JPEG, TGA, BMP or Radiance HDR file, whatever its name. `format` says what its
/// bytes mean: `srgb8` for a picture, `linear8` for data such as normals. HDR is always `float32`.
/// Throws an Error that names the file.
Image load_image(const std::filesystem::path& path, ColorFormat format = ColorFormat::srgb8);

/// Writes a PNG file, with alpha only if the image needs it. If that fails, it throws and leaves an
/// existing file as it was.
void save_png(const std::filesystem::path& path, const Image& image);

/// Like `save_png`, but writes JPEG, BMP or TGA if the name ends so. Throws for other endings.
void save_image(const std::filesystem::path& path, const Image& image);

namespace detail {

/// `load_image` for a file that is already in memory.
Image decode_image(std::string_view bytes, const std::filesystem::path& name, ColorFormat format);

}  // namespace detail
}  // namespace rasterizer
