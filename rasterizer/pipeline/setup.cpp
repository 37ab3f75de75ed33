#include <limits>

#include <rasterizer/pipeline/setup.hpp>

namespace rasterizer::detail {

Rect reach_within(const ScreenTriangle& triangle, const Rect& band) {
  const int top = band.y * kSubpixels;
  const int bottom = band.bottom() * kSubpixels;
  double left = std::numeric_limits<double>::infinity();
  double right = -left;
  for (std::size_t k = 0; k < 3; ++k) {
    const SubpixelPoint a = triangle[k].point;
    const SubpixelPoint b = triangle[(k + 1) % 3].point;
    const int from = std::max(std::min(a.y, b.y), top);
    const int to = std::min(std::max(a.y, b.y), bottom);
    if (a.y == b.y || from > to) continue;
    const double slope = static_cast<double>(b.x - a.x) / (b.y - a.y);
    for (const int y : {from, to}) {
      left = std::min(left, a.x + slope * (y - a.y));
      right = std::max(right, a.x + slope * (y - a.y));
    }
  }
  if (left > right) return {};
  const auto column = [](double x) { return static_cast<int>(x) >> kSubpixelBits; };
  return intersection(band,
                      Rect::between(column(left) - 1, band.y, column(right) + 2, band.bottom()));
}

}  // namespace rasterizer::detail
