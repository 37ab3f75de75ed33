// A cube map's six faces in one image.
#pragma once

#include <vector>

#include <rasterizer/texture/image.hpp>

namespace rasterizer::detail {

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
