// Drawing a shadow map. shadow_map_lookup.cpp reads it.
#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/shading/halo.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shadows/shadow_map.hpp>

namespace rasterizer {
namespace {

/// Gives the light that gets through a caster: 1 - alpha of it, tinted towards the caster's hue.
struct CasterShader {
  glm::mat4 mvp;
  const Material& material;
  float radius;

  template <class Real>
  struct Varyings {
    Vec2<Real> uv;
    Vec2<Real> light_uv;
    Vec4<Real> color;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {in.uv, in.light_uv, in.color};
    return transform(mvp, in.position);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    if (material.absorption != glm::vec3(0))
      return {{transmittance(material.absorption, Real(radius)), Real(1.0f)}};
    const auto texel = [&](const TextureMap& map) {
      const auto uv = map.uv_set == 1 ? &Varyings<Real>::light_uv : &Varyings<Real>::uv;
      return sample(map, in.*uv, pixel.ddx.*uv, pixel.ddy.*uv);
    };
    Vec4<Real> base = in.color * texel(material.diffuse_map);
    const Real coverage = material.alpha == AlphaMode::blend ? base.w : Real(1.0f);
    base.w *= texel(material.alpha_map)[material.alpha_map.channel & 3];
    const Real alpha =
        material.opacity * (material.alpha == AlphaMode::blend ? base.w : Real(1.0f));
    const Vec3<Real> color = xyz(base) * material.diffuse;
    constexpr float kBlack = 1e-6f;     // Keeps black from dividing by zero.
    constexpr float kTintPerAlpha = 4;  // From an alpha of 1/4 on, the tint is full.
    const Vec3<Real> hue = color / max(max(color.x, color.y), max(color.z, kBlack));
    const Vec3<Real> tint =
        material.transmission ? mix(Vec3<Real>(1.0f), xyz(base) * *material.transmission, coverage)
                              : mix(Vec3<Real>(1.0f), hue, min(kTintPerAlpha * alpha, 1.0f));
    const Mask<Real> is_hole =
        base.w < (material.alpha == AlphaMode::mask ? material.alpha_cutoff : -1.0f);
    // What is opaque in a blended material is among the opaque casters.
    const Mask<Real> is_opaque =
        alpha >= (material.is_partly_opaque() ? Material::kOpaqueAlpha : 2.0f);
    return {{tint * (1.0f - alpha), Real(1.0f)}, is_hole || is_opaque};
  }
};

void draw_caster(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                 const Material& material, const detail::LightView& view, const DrawState& state) {
  // The two translations may be large, and nearly cancel.
  const glm::mat4 mvp =
      glm::dmat4(view.projection()) * (glm::dmat4(view.from_world) * glm::dmat4(model));
  if (material.alpha != AlphaMode::mask && state.color_mask == kNoColor &&
      !material.is_partly_opaque())
    return detail::draw_depth(frame, mesh, mvp, state);
  const glm::vec3 extent = glm::mat3(model) * (mesh.bounds().high - mesh.bounds().low);
  // An absorbing caster is given one thickness: about two thirds of a ball's radius.
  constexpr float kThicknessPerDiagonal = 0.2f;
  frame.draw(mesh, CasterShader{mvp, material, kThicknessPerDiagonal * length(extent)}, state);
}

void draw_casters(Framebuffer& frame, std::span<const MapCaster> casters, bool transparent,
                  const detail::LightView& view, const DrawState& state) {
  for (const auto& [mesh, model, material] : casters) {
    if (material.is_transparent() == transparent) {
      draw_caster(frame, mesh, model, material, view, state);
    } else if (material.is_partly_opaque()) {
      draw_caster(frame, mesh, model, material.opaque_part(), view, state);
    }
  }
}

Grid<float> distances_in(const Framebuffer& frame, const detail::LightView view) {
  Grid<float> distances = frame.depth();
  for (float& value : distances.values()) value = view.distance_at(value);
  return distances;
}

}  // namespace

ShadowMap::ShadowMap(const Light& light, std::span<const MapCaster> casters,
                     const ShadowMapOptions& options, const FramebufferOptions& drawing)
    : light_position_(light.position), options_(options) {
  if (options.size < 16 || options.size > 8192)
    throw Error("a shadow map's size must be from 16 to 8192");
  if (options.filter < 0 || options.filter > 8)
    throw Error("a shadow map's filter must be from 0 to 8");
  std::vector<detail::PlacedBox> boxes;
  for (const MapCaster& caster : casters) boxes.emplace_back(caster.mesh.bounds(), caster.model);
  const bool has_tint =
      std::ranges::any_of(casters, [](const MapCaster& c) { return c.material.is_transparent(); });

  Framebuffer frame(options.size, options.size,
                    {ColorFormat::linear8, drawing.pipeline, drawing.threads});
  // The filter's square, and a texel on each side, must fit around the casters.
  const float margin = min(to_real(2 * options.filter + 3) / to_real(options.size), 0.25f);
  constexpr DrawState kDepthOnly{.cull = Cull::none, .color_mask = kNoColor};
  for (const detail::LightView& view : detail::fit_views(light, boxes, margin)) {
    frame.clear_only({.depth = 1.0f});
    draw_casters(frame, casters, false, view, kDepthOnly);
    Face& face = faces_.emplace_back(Face{view, distances_in(frame, view)});
    face.bounds = detail::MapBounds(face.distances, options.filter);
    if (!has_tint) continue;

    frame.clear_only({.color = glm::vec4(1)});
    draw_casters(frame, casters, true, view,
                 {.cull = Cull::none, .depth = {.write = false}, .blend = kBlendMultiply});
    face.tint = Texture(frame.color());
    draw_casters(frame, casters, true, view, kDepthOnly);
    face.tint_distances = distances_in(frame, view);
  }
  if (faces_.size() == 1) whole_view_ = faces_[0].view;
  if (faces_.size() > 1) whole_view_ = detail::fit_one_view(light, boxes, margin);
}

}  // namespace rasterizer
