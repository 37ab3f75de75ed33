// Reading a shadow map for many packets. Most lie wholly in light or in shadow, which the range of
// the distances around them shows without a look at any texel.
#include <algorithm>
#include <limits>
#include <utility>

#include <rasterizer/shadows/fast/packet_lookup.hpp>
#include <rasterizer/shadows/shadow_map.hpp>
#include <rasterizer/texture/cube_faces.hpp>
#include <rasterizer/texture/image_sampler.hpp>

namespace rasterizer {
namespace {

/// Looking at more blocks takes as long as the lookups that it might save.
constexpr int kMostBlocks = 64;

/// What can be said of all the points in a box.
enum class Verdict { lit, shadowed, unknown };

Verdict verdict_on(const detail::LightView& view, const ShadowMapOptions& options,
                   const Grid<glm::vec2>& ranges, const Bounds& box) {
  const glm::vec3 center = view.from_world * glm::vec4(box.center(), 1);
  const glm::vec3 half = (box.high - box.low) / 2.0f;
  glm::vec3 reach = abs(glm::vec3(view.from_world[0])) * half.x +
                    abs(glm::vec3(view.from_world[1])) * half.y +
                    abs(glm::vec3(view.from_world[2])) * half.z;
  constexpr float kBeyondEdge = 1.001f;  // Rounding may send a point on the edge to either face.
  const bool misses_face =
      view.cube_face >= 0 &&
      max(abs(center.x) - reach.x, abs(center.y) - reach.y) > kBeyondEdge * (center.z + reach.z);
  if (misses_face) return Verdict::lit;

  // This is more than any point is lifted by in `place_in`.
  constexpr float kMostSlope = 1.1f;  // A whole component of the normal, plus the least slope.
  const glm::vec2 texel = (view.high - view.low) / to_real(options.size);
  const float square = to_real(options.filter + 1);
  reach += kMostSlope * abs(options.bias) * square * (texel.x + texel.y) *
               (view.parallel ? 1 : abs(center.z) + reach.z) +
           (1 + abs(options.bias)) * view.rounding;
  const glm::vec3 low = center - reach;
  const glm::vec3 high = center + reach;
  glm::vec2 first(low);
  glm::vec2 last(high);
  if (!view.parallel) {
    if (!(low.z > 0)) return Verdict::unknown;
    first = glm::min(first / low.z, first / high.z);
    last = glm::max(last / low.z, last / high.z);
  }
  if (!is_finite(first + last)) return Verdict::unknown;

  const auto block = [&](glm::vec2 place, float margin) {
    const glm::vec2 at = (place - view.low) / texel + margin;
    const float end = to_real(options.size - 1);
    return glm::ivec2(clamp(at.x, 0.0f, end), clamp(at.y, 0.0f, end)) / detail::MapBounds::kBlock;
  };
  const glm::ivec2 from = block(first, -square - 1);
  const glm::ivec2 to = block(last, square + 1);
  if ((to.x - from.x + 1) * (to.y - from.y + 1) > kMostBlocks) return Verdict::unknown;
  glm::vec2 range = ranges(from.x, from.y);
  for (int y = from.y; y <= to.y; ++y) {
    for (int x = from.x; x <= to.x; ++x)
      range = {min(range.x, ranges(x, y).x), max(range.y, ranges(x, y).y)};
  }
  return high.z <= range.x ? Verdict::lit : low.z > range.y ? Verdict::shadowed : Verdict::unknown;
}

/// Asks for the four rows of texels around the first lane's place, and around the last one's.
RASTERIZER_INLINE void prefetch_around(const Grid<float>& distances, const Vec2<Lanes>& place) {
  const Vec2<Lanes> corner(place.x, min(place.y - 1.5f, to_real(distances.height() - 4)));
  const auto starts = detail::spill(detail::pixel_index(distances, corner));
  for (const std::int32_t start : {starts.front(), starts.back()}) {
    for (int row = 0; row < 4; ++row)
      __builtin_prefetch(distances.values().data() + (start + row * distances.width()));
  }
}

}  // namespace

detail::MapBounds::MapBounds(const Grid<float>& distances, int radius) {
  const int size = distances.width();
  const int count = (size + kBlock - 1) / kBlock;
  blocks_ = {count, count};
  for (int j = 0; j < count; ++j) {
    for (int i = 0; i < count; ++i) {
      // The last block overlaps its neighbour, if the size is no multiple of a block's.
      const glm::ivec2 corner = glm::min(glm::ivec2(i, j) * kBlock, size - kBlock);
      Lanes least = std::numeric_limits<float>::infinity();
      Lanes greatest = -least;
      for (int at = 0; at < kBlock * kBlock; at += kLanes) {
        const Lanes values =
            Lanes::load(&distances(corner.x + at % kBlock, corner.y + at / kBlock));
        least = min(values, least);
        greatest = max(values, greatest);
      }
      blocks_(i, j) = {smallest(least), largest(greatest)};
    }
  }
  if (!reads_rows(size, radius)) return;
  const int side = 2 * radius + 1;
  half_side_ = to_real(side) / 2;
  last_ = to_real(size - side - 1);
  const int cells = (size - side - 1) / kCell + 1;
  planes_ = {cells, cells};
  for (int j = 0; j < cells; ++j) {
    for (int i = 0; i < cells; ++i)
      planes_(i, j) = plane_under(distances, glm::ivec2(i, j) * kCell, side);
  }
}

glm::vec4 detail::MapBounds::plane_under(const Grid<float>& distances, glm::ivec2 first, int side) {
  const int extent = kCell + side;
  const glm::ivec2 low = glm::min(first, distances.width() - extent);
  const glm::ivec2 middle = low + extent / 2;
  const glm::ivec2 high = low + extent - 1;
  glm::vec2 slope = glm::vec2(distances(high.x, middle.y) - distances(low.x, middle.y),
                              distances(middle.x, high.y) - distances(middle.x, low.y)) /
                    to_real(extent - 1);
  if (!is_finite(slope)) slope = glm::vec2(0);

  constexpr hn::FixedTag<float, 4> kFour;
  auto least = Set(kFour, kInfinity);
  auto greatest = Neg(least);
  for (int next = low.x; next <= high.x; next += 4) {
    const int x = std::min(next, high.x - 3);
    const auto across = Iota(kFour, to_real(x - first.x)) * Set(kFour, slope.x);
    auto column = Set(kFour, kInfinity);
    for (int y = low.y; y <= high.y; ++y) {
      const auto values = LoadU(kFour, &distances(x, y));
      column = Min(column, values - Set(kFour, slope.y * to_real(y - first.y)));
      greatest = Max(greatest, values);
    }
    least = Min(least, column - across);
  }
  // Along a falling slope, a square's nearest texel is its last.
  const float nearest =
      GetLane(MinOfLanes(kFour, least)) + (min(slope.x, 0.0f) + min(slope.y, 0.0f)) * to_real(side);
  const float rounding =
      0x1p-21f * (min(abs(nearest), 1e30f) + (abs(slope.x) + abs(slope.y)) * to_real(2 * extent));
  return {slope, nearest - rounding, GetLane(MaxOfLanes(kFour, greatest))};
}

RASTERIZER_FLATTEN Lanes detail::fraction_in_front_by_rows(const Grid<float>& distances,
                                                           const Vec2<Lanes>& at, Lanes distance,
                                                           int radius) {
  const int side = 2 * radius + 1;
  const int size = distances.width();
  const Vec2<Lanes> corner = at - to_real(side) / 2;
  const auto whole = [&](Lanes x) {
    return round_to_int(floor(clamp(x, 0.0f, to_real(size - side - 1))));
  };
  const PerLane<std::int32_t> starts = spill(whole(corner.y) * size + whole(corner.x));
  const Vec2<Lanes> last_weight(fract(corner.x), fract(corner.y));

  const auto in_row = [&](int j, int last_column) {
    Lanes sum = 0.0f;
    for (int next = 0; next <= last_column; next += 4) {
      const int first = min(next, last_column - 3);
      const float* row = distances.values().data() + (j * size + first);
      const auto texels = gather_records([&](std::size_t lane) { return row + starts[lane]; });
#pragma GCC unroll 4
      for (int k = 0; k < 4; ++k) {
        const int i = first + k;
        const Lanes weight = i == 0             ? 1.0f - last_weight.x
                             : i == last_column ? last_weight.x
                                                : Lanes(1.0f);
        if (i >= next)
          sum += only_where(distance <= from_bits(texels[static_cast<std::size_t>(k)]), weight);
      }
    }
    return sum;
  };
  const auto in_square = [&](int last) {
    Lanes sum = mix(in_row(0, last), in_row(last, last), last_weight.y);
#pragma GCC unroll 2
    for (int j = 1; j < last; ++j) sum += in_row(j, last);
    return sum * (1 / to_real(last * last));
  };
  return radius == 1 ? in_square(3) : in_square(side);
}

RASTERIZER_FLATTEN bool ShadowMap::dim(const PacketPoints& points, Lanes* strengths) const {
  using detail::ForEachPacket;
  if (!faces_.empty() && faces_[0].tint) return false;
  ForEachPacket<Lanes> cube_faces;
  std::size_t known = 0;
  for (const Face& face : faces_) {
    const Verdict verdict = verdict_on(face.view, options_, face.bounds.blocks(), points.bounds);
    if (verdict == Verdict::lit) continue;

    const bool in_cube = face.view.cube_face >= 0;
    for (; in_cube && known < points.count; ++known)
      cube_faces[known] = cube_point<Lanes>(points.position(known) - light_position_).face;
    ForEachPacket<LaneMask> mine;
    ForEachPacket<std::uint8_t> wanted;
    std::size_t count = 0;
    for (std::size_t i = 0; i < points.count; ++i) {
      mine[i] = strengths[i] != 0.0f;
      if (in_cube) mine[i] = mine[i] && cube_faces[i] == to_real(face.view.cube_face);
      if (verdict == Verdict::shadowed) strengths[i] = detail::only_where(!mine[i], strengths[i]);
      wanted[count] = static_cast<std::uint8_t>(i);
      count += static_cast<std::size_t>(any(mine[i]));
    }
    if (verdict == Verdict::shadowed) continue;

    ForEachPacket<Vec3<Lanes>> places;
    for (const std::size_t i : std::span(wanted).first(count))
      places[i] = place_in(face, points.position(i), points.normal(i));
    for (const std::size_t i : std::span(wanted).first(std::exchange(count, 0))) {
      const Vec2<Lanes> range = face.bounds.range_around(places[i]);
      const LaneMask is_shadowed = mine[i] && places[i].z > range.y;
      strengths[i] = detail::only_where(!is_shadowed, strengths[i]);
      mine[i] = mine[i] && !(is_shadowed || places[i].z <= range.x);
      wanted[count] = static_cast<std::uint8_t>(i);
      count += static_cast<std::size_t>(any(mine[i]));
    }
    for (const std::size_t i : std::span(wanted).first(count))
      prefetch_around(face.distances, places[i]);
    for (const std::size_t i : std::span(wanted).first(count))
      strengths[i] =
          select(mine[i], strengths[i] * lit_fraction(face.distances, places[i]), strengths[i]);
  }
  return true;
}

}  // namespace rasterizer
