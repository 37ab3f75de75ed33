// A shadow map (Williams, 1978) is the scene's depth as a light sees it. A point that is further
// from the light than the map says has something in front of it.
#pragma once

#include <mutex>

#include <rasterizer/math/transform.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/shading/material.hpp>
#include <rasterizer/shadows/fast/packet_lookup.hpp>
#include <rasterizer/shadows/light_view.hpp>

namespace rasterizer {

struct ShadowMapOptions {
  int size = 1024;  ///< Texels along each side of each face, from 16 to 8192.

  /// A texel holds one depth for a whole patch of a slanted surface, so half of the patch would
  /// shadow itself: shadow acne. So a point is first lifted along its normal. A bias of 1 lifts it
  /// just enough.
  float bias = 1;

  /// Percentage-closer filtering over a square of 2 * filter + 1 texels; up to 8. With 0, one texel
  /// decides.
  int filter = 1;

  bool operator==(const ShadowMapOptions&) const = default;
};

/// A masked material casts a shadow with holes, and a transparent one a tinted shadow.
struct MapCaster {
  Mesh mesh;
  glm::mat4 model{1};
  Material material{};
};

/// To use one, make it the `shadow` of its light.
class ShadowMap final : public Occluder {
 public:
  /// Draws the casters, with a view that is fitted to them. Throws for options out of range.
  ShadowMap(const Light& light, std::span<const MapCaster> casters,
            const ShadowMapOptions& options = {}, const FramebufferOptions& drawing = {});

  glm::vec3 visibility(const glm::vec3& point, const glm::vec3& normal) const override;
  Vec3<Lanes> visibility(const Vec3<Lanes>& point, const Vec3<Lanes>& normal) const override;

  bool dim(const PacketPoints& points, Lanes* strengths) const override;

  /// Up to six for a point light or a wide spot, and otherwise one; empty ones are left out.
  std::size_t faces() const { return faces_.size(); }

  /// Each texel's distance from the light, along the face's axis. Infinite where there is nothing.
  const Grid<float>& distances(std::size_t face) const { return faces_.at(face).distances; }

  /// From a point light to the nearest caster in a direction. Infinite if there is none.
  float distance_along(const glm::vec3& direction) const;

  /// The map as OpenGL would hold it: depths from 0 to 1, and the matrix to its clip space. The far
  /// plane lies beyond the box. It has no depths if one view cannot see all the casters.
  struct DepthTexture {
    std::shared_ptr<const Grid<float>> depths;
    glm::mat4 from_world;
  };
  DepthTexture depth_texture(const Bounds& receivers) const;

 private:
  struct Face {
    detail::LightView view;
    Grid<float> distances;
    detail::MapBounds bounds{};
    Grid<float> tint_distances{};  ///< To the nearest transparent caster, if there is any.
    Texture tint{};
  };

  template <class Real>
  Vec3<Real> look_up(const Vec3<Real>& point, const Vec3<Real>& normal) const;
  template <class Real>
  Vec3<Real> look_up(const Face& face, const Vec3<Real>& point, const Vec3<Real>& normal) const;

  /// Where a point is looked up: in texels, and as a distance from the light.
  template <class Real>
  Vec3<Real> place_in(const Face& face, const Vec3<Real>& point, const Vec3<Real>& normal) const;

  /// How much of the filter's square around a place is lit.
  float lit_fraction(const Grid<float>& distances, const glm::vec3& place) const;
  Lanes lit_fraction(const Grid<float>& distances, const Vec3<Lanes>& place) const;

  glm::vec3 light_position_;
  ShadowMapOptions options_;
  std::vector<Face> faces_;
  std::optional<detail::LightView> whole_view_;  ///< Of all the casters at once.

  struct KeptTexture {
    std::mutex mutex;
    DepthTexture texture;
  };
  std::shared_ptr<KeptTexture> kept_ = std::make_shared<KeptTexture>();
};

template <class Real>
Vec3<Real> ShadowMap::place_in(const Face& face, const Vec3<Real>& point,
                               const Vec3<Real>& normal) const {
  const detail::LightView& view = face.view;
  const glm::vec2 texel_size = (view.high - view.low) / to_real(options_.size);
  Vec3<Real> p = xyz(transform(view.from_world, point));
  const Vec3<Real> n = transform(glm::mat3(view.from_world), normal);

  // The furthest texel that is read lies this far along the surface, and so this far above the
  // point.
  const Real reach = (to_real(options_.filter) + (options_.filter > 0 ? 1.0f : 0.5f)) *
                     (view.parallel ? Real(1.0f) : p.z);
  constexpr float kLeastSlope =
      0.1f;  // Lifts even a surface that faces the light, against rounding.
  const Real rise = reach * (abs(n.x) * texel_size.x + abs(n.y) * texel_size.y +
                             kLeastSlope * (texel_size.x + texel_size.y)) +
                    view.rounding;
  const Real away = view.parallel ? n.z : dot(n, p);
  p += n * (options_.bias * select(away > 0.0f, -rise, rise));
  const Vec2<Real> seen = view.parallel ? Vec2<Real>(p) : Vec2<Real>(p) * (1.0f / p.z);
  return {(seen - view.low) * (1.0f / texel_size), p.z};
}

}  // namespace rasterizer
