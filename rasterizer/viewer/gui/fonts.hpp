// The window's two fonts, as the bytes of their TrueType files.
#pragma once

#include <string_view>

namespace rasterizer::viewer {

std::string_view regular_font_file();
std::string_view bold_font_file();

}  // namespace rasterizer::viewer
