// What is left of a triangle, a line or a point on the screen: always a convex polygon, so that one
// scan converter draws all three.
#pragma once

#include <functional>

#include <rasterizer/pipeline/viewport.hpp>

namespace rasterizer::detail {

struct OutlineVertex {
  ScreenVertex screen;
  ClipVertex source;
};

/// To be drawn as a fan of triangles (0, k, k + 1).
using Outline = SmallVector<OutlineVertex, 9>;

/// Projects a clipped polygon, which for a line or a point is a triangle with repeated vertices.
/// A line becomes a parallelogram and a point a square.
Outline outline_of(const ClipPolygon& polygon, int primitive_size, float point_size,
                   const DrawState& state, const Rect& viewport,
                   const std::function<ScreenVertex(const glm::vec4&, const Rect&)>& project);

}  // namespace rasterizer::detail
