#include <rasterizer/shadows/fast/packet_lookup.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

/// The least and the greatest texel that the filter reads for a place.
vec2 range_in(const Grid<float>& distances, vec2 place, int side) {
  const glm::ivec2 first(
      clamp(place - to_real(side) / 2, 0.0f, to_real(distances.width() - side - 1)));
  vec2 range(detail::kInfinity, -detail::kInfinity);
  for (int y = first.y; y <= first.y + side; ++y) {
    for (int x = first.x; x <= first.x + side; ++x)
      range = {min(range.x, distances(x, y)), max(range.y, distances(x, y))};
  }
  return range;
}

TEST(MapBounds, HoldEveryTexelThatIsReadAndAreTightOnAPlane) {
  for_random_cases(40, 3, [](Random& random, int radius) -> std::string {
    const int size = 36 + random.below(30);
    const bool is_plane = random.coin();
    const vec2 slope(random.between(-1, 1), random.between(-1, 1));
    Grid<float> distances(size, size);
    for (int k = 0; float& distance : distances.values()) {
      distance = 200 + dot(slope, vec2(k % size, k / size));  // NOLINT(bugprone-integer-division)
      if (!is_plane) distance += random.below(50) == 0 ? detail::kInfinity : random.between(-9, 9);
      ++k;
    }
    const detail::MapBounds bounds(distances, radius);
    for (int trial = 0; trial < 200; ++trial) {
      const vec2 place(random.point(-5, to_real(size + 5)));
      const Vec2<Lanes> range = bounds.range_around({place.x, place.y, 0.0f});
      const vec2 exact = range_in(distances, place, 2 * radius + 1);
      if (!all(range.x <= exact.x && range.y >= exact.y)) return "a texel lies outside the range";
      if (is_plane && !all(range.x > exact.x - 1e-3f)) return "the bound is loose";
    }
    return "";
  });
}

}  // namespace
}  // namespace test
