// Reading a shadow map.
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shadows/shadow_map.hpp>
#include <rasterizer/shadows/shadow_map_note.hpp>

namespace rasterizer {
namespace {

/// Percentage-closer filtering (Reeves, Salesin and Cook, 1987) compares first and averages after:
/// a mean of depths would be the depth of nothing. A texel's weight is how much of it the square
/// covers.
template <class Real>
Real fraction_in_front(const Grid<float>& distances, const Vec2<Real>& at, Real distance,
                       int radius) {
  const auto is_lit = [&](const Vec2<Real>& texel) {
    return distance <= gather(distances.values().data(), detail::pixel_index(distances, texel));
  };
  if (radius == 0) return select(is_lit(at), Real(1.0f), 0.0f);

  const int side = 2 * radius + 1;
  const Vec2<Real> corner = at - to_real(side) / 2;
  const auto covered = [&](Real start, int k) -> Real {
    return k == 0 ? 1.0f - fract(start) : k == side ? fract(start) : Real(1.0f);
  };
  Real sum = 0.0f;
  for (int j = 0; j <= side; ++j) {
    for (int i = 0; i <= side; ++i) {
      sum += select(is_lit(corner + glm::vec2(i, j)), covered(corner.x, i) * covered(corner.y, j),
                    0.0f);
    }
  }
  return sum / to_real(side * side);
}

}  // namespace

float ShadowMap::lit_fraction(const Grid<float>& distances, const glm::vec3& place) const {
  return fraction_in_front<float>(distances, place, place.z, options_.filter);
}

Lanes ShadowMap::lit_fraction(const Grid<float>& distances, const Vec3<Lanes>& place) const {
  return detail::reads_rows(options_.size, options_.filter)
             ? detail::fraction_in_front_by_rows(distances, place, place.z, options_.filter)
             : fraction_in_front<Lanes>(distances, place, place.z, options_.filter);
}

template <class Real>
Vec3<Real> ShadowMap::look_up(const Face& face, const Vec3<Real>& point,
                              const Vec3<Real>& normal) const {
  const Vec3<Real> place = place_in(face, point, normal);
  const Real lit = face.bounds.is_surely_lit(place) ? 1.0f : lit_fraction(face.distances, place);
  note_comparison<Real>(face.view, face.distances, options_, point, place, lit);
  if (!face.tint) return Vec3<Real>(lit);
  const Vec2<Real> uv =
      Vec2<Real>(place) / glm::vec2(options_.size, -options_.size) + glm::vec2(0, 1);
  const Vec3<Real> tint =
      xyz(sample_level(face.tint, {Filter::bilinear, Wrap::clamp, Wrap::clamp}, uv, 0.0f));
  const Real before_tint = lit_fraction(face.tint_distances, place);
  return tint * lit + (1.0f - tint) * before_tint;
}

template <class Real>
Vec3<Real> ShadowMap::look_up(const Vec3<Real>& point, const Vec3<Real>& normal) const {
  if (faces_.size() == 1 && faces_[0].view.cube_face < 0) return look_up(faces_[0], point, normal);
  const Real cube_face = cube_point<Real>(point - light_position_).face;
  Vec3<Real> visible(1.0f);
  for (const Face& face : faces_) {
    const Mask<Real> mine = cube_face == to_real(face.view.cube_face);
    if (any(mine)) visible = select(mine, look_up(face, point, normal), visible);
  }
  return visible;
}

glm::vec3 ShadowMap::visibility(const glm::vec3& point, const glm::vec3& normal) const {
  return look_up(point, normal);
}

RASTERIZER_FLATTEN Vec3<Lanes> ShadowMap::visibility(const Vec3<Lanes>& point,
                                                     const Vec3<Lanes>& normal) const {
  return look_up(point, normal);
}

}  // namespace rasterizer
