#include <algorithm>
#include <cmath>
#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/difference.hpp>

namespace rasterizer {
namespace {

void for_each_difference(const Image& a, const Image& b, const auto& visit) {
  const auto size_of = [](const Image& image) {
    return std::to_string(image.width()) + "x" + std::to_string(image.height());
  };
  if (size_of(a) != size_of(b))
    throw Error("pictures of " + size_of(a) + " and " + size_of(b) + " pixels cannot be compared");
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x)
      visit(x, y, abs(glm::ivec3(a.rgba8(x, y)) - glm::ivec3(b.rgba8(x, y))));
  }
}

}  // namespace

Difference difference(const Image& a, const Image& b, int tolerance) {
  Difference result;
  double squares = 0;
  for_each_difference(a, b, [&](int /*x*/, int /*y*/, glm::ivec3 apart) {
    const int most = std::max({apart.r, apart.g, apart.b});
    result.largest = std::max(result.largest, most);
    if (most > tolerance) ++result.pixels;
    squares += apart.r * apart.r + apart.g * apart.g + apart.b * apart.b;
  });
  result.root_mean_square = std::sqrt(squares / (3.0 * a.width() * a.height()));
  return result;
}

Image difference_image(const Image& a, const Image& b, int gain) {
  Image image(a.width(), a.height());
  for_each_difference(a, b, [&](int x, int y, glm::ivec3 apart) {
    image.bytes()(x, y) = Rgba8(min(apart * std::clamp(gain, 0, 255), 255), 255);
  });
  return image;
}

}  // namespace rasterizer
