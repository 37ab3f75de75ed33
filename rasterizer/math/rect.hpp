#pragma once

#include <algorithm>

namespace rasterizer {

/// A block of whole pixels. (x, y) is its top left one.
struct Rect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  /// The pixels from (left, top) up to, but not including, (right, bottom).
  static constexpr Rect between(int left, int top, int right, int bottom) {
    return {left, top, right - left, bottom - top};
  }

  constexpr int right() const { return x + width; }
  constexpr int bottom() const { return y + height; }
  constexpr bool empty() const { return width <= 0 || height <= 0; }
  constexpr bool contains(int px, int py) const {
    return px >= x && px < right() && py >= y && py < bottom();
  }

  bool operator==(const Rect&) const = default;
};

/// The pixels that are in both.
constexpr Rect intersection(const Rect& a, const Rect& b) {
  return Rect::between(std::max(a.x, b.x), std::max(a.y, b.y), std::min(a.right(), b.right()),
                       std::min(a.bottom(), b.bottom()));
}

/// The smallest block that holds both.
constexpr Rect around(const Rect& a, const Rect& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return Rect::between(std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.right(), b.right()),
                       std::max(a.bottom(), b.bottom()));
}

}  // namespace rasterizer
