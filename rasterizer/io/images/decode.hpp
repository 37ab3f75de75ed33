// From the bytes of an image file. Errors call it `name`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <rasterizer/texture/image.hpp>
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

// exr.cpp
inline bool is_exr(std::string_view bytes) { return bytes.starts_with("v/1\x01"); }

/// OpenEXR, in scan lines or tiles. Light that is negative or not a number becomes 0.
Samples read_exr(std::string_view bytes, const std::filesystem::path& name);

// netpbm.cpp
bool is_netpbm(std::string_view bytes);

/// The image has `format` if the file's maximum value is 255, and otherwise floats.
Samples read_netpbm(std::string_view bytes, const std::filesystem::path& name, ColorFormat format);

struct NetpbmKind {
  bool is_grey;
  bool is_text;
};

/// A float image is written with 16 bits. There is no alpha.
std::string encode_netpbm(const Image& image, NetpbmKind kind);

// cube_sheet.cpp
/// The faces in the order of `kCubeFaces`, or none if the image has the shape of no such sheet:
///
///     4 x 3:    +y            3 x 4:    +y           6 x 1 or 1 x 6: +x -x +y -y +z -z
///            -x +z +x -z             -x +z +x
///               -y                      -y
///                                       -z, upside down
std::vector<Image> cut_cube_faces(const Image& sheet);

/// Whether it is a strip, or a cross with blank corners, and so hardly a panorama.
bool looks_like_cube_sheet(const Image& image);

}  // namespace rasterizer::detail
