// Stage 4: triangle set-up. Which way does it face, and which pixels might it cover?
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include <rasterizer/pipeline/state.hpp>
#include <rasterizer/pipeline/viewport.hpp>

namespace rasterizer {

/// Twice the signed area of triangle (a, b, p): positive when p lies to the right of a -> b on a
/// y-down screen, which makes the triangle clockwise. Exact, because the points are in fixed point.
constexpr std::int64_t edge_function(SubpixelPoint a, SubpixelPoint b, SubpixelPoint p) {
  return std::int64_t{b.x - a.x} * (p.y - a.y) - std::int64_t{b.y - a.y} * (p.x - a.x);
}

/// Whether a triangle with this edge function at its third vertex shows its front.
constexpr bool is_front_facing(std::int64_t signed_area, Winding front_face) {
  return (signed_area < 0) == (front_face == Winding::counter_clockwise);
}

constexpr bool is_culled(bool front_facing, Cull cull) {
  return cull == (front_facing ? Cull::front : Cull::back);
}

/// Reading order: higher first, then further left.
constexpr bool comes_before(SubpixelPoint a, SubpixelPoint b) {
  return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/// The order in which later stages want the vertices: clockwise, from the highest. The same three
/// points then give the same depths bit for bit, in whatever order a mesh lists them.
constexpr std::array<std::size_t, 3> canonical_order(SubpixelPoint a, SubpixelPoint b,
                                                     SubpixelPoint c) {
  const std::size_t first_of_two = comes_before(b, a) ? 1 : 0;
  const std::size_t first = comes_before(c, first_of_two == 1 ? b : a) ? 2 : first_of_two;
  const std::size_t step = edge_function(a, b, c) > 0 ? 1 : 2;
  return {first, (first + step) % 3, (first + 2 * step) % 3};
}

/// A triangle with some area, its vertices in canonical order.
using ScreenTriangle = std::array<ScreenVertex, 3>;

namespace detail {

/// The first pixel whose centre is at or after a subpixel coordinate.
template <class Integer>
constexpr Integer first_pixel(Integer low) {
  return (low + (kSubpixels / 2 - 1)) >> kSubpixelBits;
}

/// The first pixel whose centre is after a subpixel coordinate.
template <class Integer>
constexpr Integer end_pixel(Integer high) {
  return (high + kSubpixels / 2) >> kSubpixelBits;
}

/// The bounding box: the pixels whose centres lie within `reach` subpixels of the vertices' extent.
constexpr Rect box_within(int reach, SubpixelPoint a, SubpixelPoint b, SubpixelPoint c) {
  return Rect::between(first_pixel(std::min(std::min(a.x, b.x), c.x) - reach),
                       first_pixel(std::min(std::min(a.y, b.y), c.y) - reach),
                       end_pixel(std::max(std::max(a.x, b.x), c.x) + reach),
                       end_pixel(std::max(std::max(a.y, b.y), c.y) + reach));
}

/// `band` narrowed to the columns that the triangle reaches in its rows, with a pixel to spare on
/// every side. A long slanted triangle fills very little of its bounding box.
Rect reach_within(const ScreenTriangle& triangle, const Rect& band);

}  // namespace detail
}  // namespace rasterizer
