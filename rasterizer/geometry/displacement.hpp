#pragma once

#include <functional>

#include <rasterizer/geometry/normals.hpp>

namespace rasterizer {

/// The mesh with each vertex moved along its normal by `height(uv)`, and with new normals. Vertices
/// in one place move together, by their mean, so that seams stay closed.
MeshData displaced(MeshData mesh, const std::function<float(glm::vec2 uv)>& height,
                   float crease_angle = kDefaultCreaseAngle);

}  // namespace rasterizer
