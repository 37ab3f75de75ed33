#include <algorithm>
#include <cstdlib>

#include <rasterizer/pipeline/outline.hpp>
#include <rasterizer/pipeline/setup.hpp>

namespace rasterizer::detail {
namespace {

OutlineVertex moved(OutlineVertex vertex, int right, int down) {
  vertex.screen.point.x += right;
  vertex.screen.point.y += down;
  return vertex;
}

int half_of(float pixels) { return round_to_int(pixels * (kSubpixels / 2.0f)); }

Outline square(const OutlineVertex& center, float size) {
  const int half = half_of(size);
  return {moved(center, -half, -half), moved(center, half, -half), moved(center, half, half),
          moved(center, -half, half)};
}

/// Widened along the minor axis, a line of width 1 has exactly one pixel in each column, or row.
Outline parallelogram(const OutlineVertex& from, const OutlineVertex& to, float width) {
  const SubpixelPoint a = from.screen.point;
  const SubpixelPoint b = to.screen.point;
  const bool steep = std::abs(b.y - a.y) > std::abs(b.x - a.x);
  const int dx = steep ? half_of(width) : 0;
  const int dy = steep ? 0 : half_of(width);
  return {moved(from, -dx, -dy), moved(to, -dx, -dy), moved(to, dx, dy), moved(from, dx, dy)};
}

}  // namespace

Outline outline_of(const ClipPolygon& polygon, int primitive_size, float point_size,
                   const DrawState& state, const Rect& viewport,
                   const std::function<ScreenVertex(const glm::vec4&, const Rect&)>& project) {
  if (polygon.empty()) return {};
  Outline outline;
  for (const ClipVertex& v : polygon) outline.push_back({project(v.position, viewport), v});
  if (state.depth.range == DepthRange::zero_to_one) {
    for (OutlineVertex& v : outline) v.screen.depth = v.source.position.z * v.screen.inverse_w;
  }

  if (primitive_size == 1) return square(outline[0], point_size);
  if (primitive_size == 2) {
    const auto [to, from] =
        std::ranges::minmax(outline, {}, [](const OutlineVertex& v) { return v.source.weights.x; });
    return parallelogram(from, to, state.line_width);
  }

  // Starting from the highest vertex gives the same fan however the triangle was listed.
  const auto higher = [](const OutlineVertex& a, const OutlineVertex& b) {
    return comes_before(a.screen.point, b.screen.point);
  };
  std::ranges::rotate(outline, std::ranges::min_element(outline, higher));
  return outline;
}

}  // namespace rasterizer::detail
