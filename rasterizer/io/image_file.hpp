#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include <rasterizer/texture/image.hpp>

namespace rasterizer {

/// Reads a PNG, JPEG, WebP, TGA, BMP, PPM, PGM, Radiance HDR or OpenEXR file, whatever its name.
/// `format` says what its bytes mean: `srgb8` for a picture, `linear8` for data such as normals.
/// `float32` is like `srgb8`, but gives floats for a file with more than 8 bits. The last two
/// always give floats. Throws an Error that names the file.
Image load_image(const std::filesystem::path& path, ColorFormat format = ColorFormat::srgb8);

/// Writes a PNG file, with alpha only if the image needs it. If that fails, it throws and leaves an
/// existing file as it was.
void save_png(const std::filesystem::path& path, const Image& image);

/// Like `save_png`, but writes JPEG, BMP, TGA, PPM or PGM if the name ends so; the last two as text
/// if it ends in `.text.ppm` or `.text.pgm`. Throws for other endings.
void save_image(const std::filesystem::path& path, const Image& image);

/// The bytes that `save_image` would write under this name.
std::string encode_image(const std::filesystem::path& path, const Image& image);

/// The same for several names and images, on at most so many threads; 0 is one for each core.
std::vector<std::string> encode_images(
    std::span<const std::pair<std::filesystem::path, const Image*>> images, int threads = 0);

/// Throws what `save_image` would for this name and place.
void check_image_output(const std::filesystem::path& path);

}  // namespace rasterizer
