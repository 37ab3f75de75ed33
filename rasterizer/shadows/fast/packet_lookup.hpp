#pragma once

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/texture/grid.hpp>

namespace rasterizer::detail {

/// Bounds on a shadow map's distances, which settle most lookups without the filter.
class MapBounds {
 public:
  static constexpr int kBlock = 16;

  MapBounds() = default;
  MapBounds(const Grid<float>& distances, int radius);

  /// The least and the greatest distance in each square block.
  const Grid<glm::vec2>& blocks() const { return blocks_; }

  /// The lanes that are no further away than any texel in the filter's square. A place is in
  /// texels, with its distance.
  RASTERIZER_INLINE LaneMask surely_lit(const Vec3<Lanes>& place) const {
    if (nearest_.values().empty()) return false;
    return place.z <= gather(nearest_.values().data(), index_of(place));
  }
  /// Asks for what that will read at a packet's four corners.
  RASTERIZER_INLINE void prefetch(const Vec3<Lanes>& place) const {
    if (nearest_.values().empty()) return;
    const PerLane<std::int32_t> indices = spill(index_of(place));
    for (std::size_t lane = 0; lane < kLanes; lane += kLanes / 3)
      __builtin_prefetch(nearest_.values().data() + indices[lane]);
  }

  bool is_surely_lit(const Vec3<Lanes>& place) const { return all(surely_lit(place)); }
  static bool is_surely_lit(const glm::vec3& /*place*/) { return false; }

 private:
  RASTERIZER_INLINE IntLanes index_of(const Vec3<Lanes>& place) const {
    const auto first = [&](Lanes x) {
      return round_to_int(floor(clamp(x - half_side_, 0.0f, last_)));
    };
    return first(place.y) * nearest_.width() + first(place.x);
  }
  void find_nearest(const Grid<float>& distances, int side);

  Grid<glm::vec2> blocks_;
  Grid<float> nearest_;  ///< In the square that starts at each texel. Empty for a very large map.
  float half_side_ = 0;
  float last_ = 0;
};

/// Whether the next function may be used: the filter's square must fit the map's margin.
constexpr bool reads_rows(int size, int radius) {
  return radius > 0 && 4 * (2 * radius + 3) <= size;
}

/// The twin of `fraction_in_front` in shadow_map_lookup.cpp. It loads each lane's texels a row at a
/// time, not one by one. A square that reaches off the map is moved into its margin.
Lanes fraction_in_front_by_rows(const Grid<float>& distances, const Vec2<Lanes>& at, Lanes distance,
                                int radius);

}  // namespace rasterizer::detail
