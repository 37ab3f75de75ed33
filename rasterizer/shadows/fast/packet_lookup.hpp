#pragma once

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/functions.hpp>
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

  /// No texel in the filter's square around a place is nearer than x, or further than y. A place is
  /// in texels, with its distance.
  RASTERIZER_INLINE Vec2<Lanes> range_around(const Vec3<Lanes>& place) const {
    if (planes_.values().empty()) return {-kInfinity, kInfinity};
    const auto first = [&](Lanes x) { return floor(clamp(x - half_side_, 0.0f, last_)); };
    const Vec2<Lanes> texel(first(place.x), first(place.y));
    const Vec2<Lanes> cell(floor(texel.x * (1.0f / kCell)), floor(texel.y * (1.0f / kCell)));
    const Vec4<Lanes> plane = gather_vec4(planes_.values().data(),
                                          round_to_int(cell.y * to_real(planes_.width()) + cell.x));
    return {plane.z + dot(Vec2<Lanes>(plane), texel - cell * float{kCell}), plane.w};
  }

  bool is_surely_lit(const Vec3<Lanes>& place) const {
    return all(place.z <= range_around(place).x);
  }
  static bool is_surely_lit(const glm::vec3& /*place*/) { return false; }

 private:
  static constexpr int kCell = 8;

  static glm::vec4 plane_under(const Grid<float>& distances, glm::ivec2 first, int side);

  Grid<glm::vec2> blocks_;

  /// A surface that is lit slopes away from the light, so one least distance would say little of
  /// it. For the filter's squares that start in a cell, these are the two slopes of a plane in
  /// front of them all, its distance for the first square, and their greatest distance.
  Grid<glm::vec4> planes_;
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
