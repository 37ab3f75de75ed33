// From the bytes of an image file. Errors call it `name`.
#pragma once

#include <filesystem>
#include <string_view>

#include <rasterizer/texture/texture.hpp>

namespace rasterizer::detail {

/// An image's numbers as its file has them, from 0 to 1: in bytes if they fit, and else as floats.
struct Samples {
  Image image;
  bool is_radiance = false;  ///< They are linear light, with no upper end.
};

/// Throws unless the sides are within the limit, and a file of this size can hold so many pixels.
void check_claimed_size(const std::filesystem::path& name, std::int64_t width, std::int64_t height,
                        std::size_t most_pixels);

/// As `load_image` describes.
Image decode_image(std::string_view bytes, const std::filesystem::path& name, ColorFormat format);

/// It keeps the precision of a file with more than 8 bits.
Texture decode_texture(std::string_view bytes, const std::filesystem::path& name,
                       ColorFormat format);

}  // namespace rasterizer::detail
