// The window's two fonts, as the bytes of their TrueType files.
#include <rasterizer/viewer/gui/gui.hpp>

namespace rasterizer::viewer {

using namespace std::string_view_literals;

std::string_view regular_font_file() {
  return
#include "DejaVuSans.inc"
      ;
}

std::string_view bold_font_file() {
  return
#include "DejaVuSans-Bold.inc"
      ;
}

}  // namespace rasterizer::viewer
