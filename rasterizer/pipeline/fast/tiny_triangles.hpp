// A thin triangle of a fine mesh often has pixel centres in its bounding box, yet covers none.
// Testing them with a triangle in each lane costs far less than binning and scanning it.
#pragma once

#include <array>
#include <functional>

#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/scan.hpp>

namespace rasterizer::detail {

/// A tiny triangle is less than this wide and high.
inline constexpr int kTinyPixels = 4;

/// Whether a tiny clockwise triangle holds the centre of any pixel in the square of that size with
/// this top left pixel. A centre on an edge counts, whatever the fill rule will make of it.
RASTERIZER_INLINE LaneMask holds_a_center(const std::array<PointLanes, 3>& vertices,
                                          PointLanes first) {
  const PointLanes center{(first.x << kSubpixelBits) + kSubpixels / 2,
                          (first.y << kSubpixelBits) + kSubpixels / 2};
  std::array<IntLanes, 3> row_start;
  std::array<IntLanes, 3> per_x;
  std::array<IntLanes, 3> per_y;
  for (std::size_t k = 0; k < 3; ++k) {
    const PointLanes from = vertices[k];
    const PointLanes to = vertices[(k + 1) % 3];
    row_start[k] = edge_function_in(std::identity(), from, to, center);
    per_x[k] = (from.y - to.y) << kSubpixelBits;
    per_y[k] = (to.x - from.x) << kSubpixelBits;
  }
  IntLanes all_outside = -1;  // Only its sign bit counts.
  for (int y = 0; y < kTinyPixels; ++y) {
    std::array<IntLanes, 3> values = row_start;
    for (int x = 0; x < kTinyPixels; ++x) {
      all_outside = all_outside & (values[0] | values[1] | values[2]);
      for (std::size_t k = 0; k < 3; ++k) values[k] += per_x[k];
    }
    for (std::size_t k = 0; k < 3; ++k) row_start[k] += per_y[k];
  }
  return all_outside > -1;
}

}  // namespace rasterizer::detail
