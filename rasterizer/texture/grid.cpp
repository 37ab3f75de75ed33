#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterizer {

std::size_t checked_area(int width, int height) {
  if (width < 1 || height < 1 || width > kMaxImageSize || height > kMaxImageSize) {
    throw Error("a size of " + std::to_string(width) + "x" + std::to_string(height) +
                " is out of range: each side must be from 1 to " + std::to_string(kMaxImageSize));
  }
  return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
}

void require_pixel(int x, int y, int width, int height) {
  if (x >= 0 && y >= 0 && x < width && y < height) return;
  throw Error("pixel " + std::to_string(x) + "," + std::to_string(y) + " is outside the " +
              std::to_string(width) + "x" + std::to_string(height) + " image");
}

}  // namespace rasterizer
