#pragma once

#include <span>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>

namespace rasterizer::detail {

/// Appends n - 2 triangles that cover a polygon with n corners, which may be concave or touch
/// itself. False if it was too tangled for that, so that some triangles overlap.
bool triangulate(std::span<const glm::vec3> positions, std::span<const std::uint32_t> corners,
                 std::vector<Triangle>& triangles);

}  // namespace rasterizer::detail
