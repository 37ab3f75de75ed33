#include <rasterizer/viewer/gui/fonts.hpp>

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
