// Triangle set-up within one tile, with a triangle in each lane. It gives the same numbers as
// `covers`, `weight_planes` and `depth_plane`.
#pragma once

#include <rasterizer/pipeline/fast/packet_scan.hpp>

namespace rasterizer::detail {

struct SetupInput {
  std::array<const ScreenVertex*, 3> vertices;
  const Rect* scissor;
};

class PacketSetup {
 public:
  /// Sets up `kLanes` triangles, for the sample at this offset from each pixel's centre.
  PacketSetup(const SetupInput* triangles, const Rect& tile, SubpixelPoint sample = {});

  /// Whether a triangle may cover a pixel of the tile. Only then does the rest apply.
  bool touches(std::size_t lane) const { return (touches_ >> lane & 1) != 0; }

  /// Fills in the task's edges, packets and flags.
  void plan_scan(std::size_t lane, const Rect& scissor, const Rect& tile, ScanTask& task) const {
    for (std::size_t k = 0; k < 3; ++k) {
      task.edges[k] = {edges_[k].at_first[lane], edges_[k].per_x[lane], edges_[k].per_y[lane]};
    }
    task.packets = {packets_[0][lane], packets_[1][lane], packets_[2][lane], packets_[3][lane]};
    task.scissored = (scissored_ >> lane & 1) != 0;
    task.all_inside = (all_inside_ >> lane & 1) != 0;
    if (!task.scissored) return;
    task.scissor = intersection(scissor, tile);
    task.scissor.x -= tile.x;
    task.scissor.y -= tile.y;
  }

  /// Fills in all but the triangle's facing.
  RASTERIZER_INLINE void place(std::size_t lane, const DrawState& state,
                               TriangleInTile& triangle) const {
    const auto& [x, y] = axes_;
    triangle.barycentrics = {{0, x.second[lane], y.second[lane]},
                             {0, x.third[lane], y.third[lane]}};
    ScreenPlane depth{first_depth_[lane], x.depth[lane], y.depth[lane]};
    if (state.depth.offset_units == 0 && state.depth.offset_slope == 0) {
      triangle.far_limit = far_limit({}, {.clamp = state.depth.clamp, .range = state.depth.range});
    } else {
      depth.at_corner = with_polygon_offset(depth.at_corner, depth.per_x, depth.per_y, state.depth);
      triangle.far_limit = far_limit(depth, state.depth);
    }
    triangle.depth = depth;
    triangle.inverse_w = {inverse_w_[0][lane], inverse_w_[1][lane], inverse_w_[2][lane]};
    if (!state.perspective_correct) triangle.inverse_w = glm::vec3(1);
    triangle.tile_offset = {x.offset[lane], y.offset[lane]};
    triangle.tile_origin = origin_;
  }

 private:
  struct Edge {
    PerLane<std::int32_t> at_first, per_x, per_y;
  };

  /// How the barycentric coordinates and the depth change from pixel to pixel along x or y, and how
  /// far the tile's first pixel is from the first vertex.
  struct Axis {
    PerLane<float> second, third, depth, offset;
  };

  std::array<Edge, 3> edges_;
  std::array<PerLane<std::int32_t>, 4> packets_;
  std::array<Axis, 2> axes_;
  PerLane<float> first_depth_;
  std::array<PerLane<float>, 3> inverse_w_;
  glm::vec2 origin_;
  unsigned touches_;  ///< A bit for each lane, as in the next two.
  unsigned scissored_;
  unsigned all_inside_;
};

}  // namespace rasterizer::detail
