#include <rasterizer/shading/shader/uniforms.hpp>

namespace rasterizer::detail {
namespace {

Highlight highlight_of(const ShadedDraw& draw, const ShadingMode& mode) {
  const bool is_dull = draw.material.specular == glm::vec3(0) && !draw.material.fresnel;
  return mode.has_highlight && !is_dull ? draw.context.highlight : Highlight::none;
}

float roughness_for_pbr(const Material& material) {
  // `shininess_of`, backwards.
  const float from_shininess = sqrt(sqrt(2 / (material.shininess + 2)));
  return material.roughness.value_or(
      material.roughness_map ? 1 : material.pbr_roughness.value_or(from_shininess));
}

/// This only saves time.
void drop_maps_without_effect(Details& details, const ShadedDraw& draw, const ShadingMode& mode) {
  Material& m = details.material;
  const bool is_pbr = draw.context.shading == Shading::pbr;
  const bool has_ambient = draw.context.lighting.ambient().has_value();
  const bool has_highlight = highlight_of(draw, mode) != Highlight::none;
  const bool has_facets = is_pbr && (mode.reflection != nullptr || details.image_light);
  const bool has_gloss = !is_pbr && (has_highlight || details.mirrors_environment());
  const bool per_pixel = mode.lit_at == LitAt::pixel;
  const auto keep_if = [](TextureMap& map, bool has_effect) {
    if (map && !has_effect) map = {};
  };
  keep_if(m.alpha_map, m.alpha != AlphaMode::ignore);
  keep_if(m.specular_map, has_gloss);
  keep_if(m.metallic_map, (has_gloss || has_facets) && m.metallic != 0);
  keep_if(m.shininess_map, per_pixel && has_highlight && !m.roughness && !m.roughness_map);
  keep_if(m.roughness_map, (per_pixel && has_highlight) || has_facets);
  keep_if(m.emissive_map, has_ambient && m.emissive != glm::vec3(0));
  keep_if(m.occlusion_map, has_ambient);
  keep_if(m.thickness_map, per_pixel && m.translucency != 0);
  for (TextureMap* relief : {&m.normal_map, &m.bump_map})
    keep_if(*relief, needs_normals(mode, details));
}

}  // namespace

bool Details::are_needed(const ShadedDraw& draw) {
  return draw.material.diffuse_map || !draw.material.is_basic() ||
         (draw.context.shading == Shading::pbr && draw.context.environment);
}

Details::Details(const ShadedDraw& draw, const ShadingMode& mode)
    : material(draw.material),
      filter(draw.context.filter),
      max_taps(draw.context.max_taps),
      tint_mip_levels(draw.context.tint_mip_levels) {
  // These are light from no light source, so they come with the ambient light.
  if (draw.context.lighting.ambient() && draw.context.shading != Shading::unlit) {
    environment = draw.context.environment;
    if (draw.context.shading == Shading::pbr)
      image_light = ImageBasedLight(environment, draw.frame.threads());
  } else {
    material.light_map = {};
  }
  if (material.bump_map)
    height_scale = static_cast<float>(std::cbrt(std::abs(determinant(glm::dmat3(draw.model)))));
  if (!draw.context.srgb) {
    for (TextureMap* map : {&material.diffuse_map, &material.specular_map, &material.emissive_map})
      map->texture = map->texture.undecoded();
  }
  drop_maps_without_effect(*this, draw, mode);

  TextureMap& diffuse = material.diffuse_map;
  is_only_diffuse_map = draw.material.is_basic() && diffuse.rotation == 0 && diffuse.uv_set == 0 &&
                        !image_light && !tint_mip_levels;
  if (is_only_diffuse_map) {
    uv_scale = std::exchange(diffuse.scale, glm::vec2(1));
    uv_offset = std::exchange(diffuse.offset, glm::vec2(0));
  }
  maps = MaterialMaps(material);
}

Uniforms::Uniforms(const ShadedDraw& draw, const ShadingMode& shading_mode,
                   const Details* own_details)
    : mode(&shading_mode),
      details(own_details),
      has_details(own_details != nullptr),
      is_pbr(draw.context.shading == Shading::pbr),
      parts(draw.context.parts),
      mvp(concatenate(draw.context.view_projection, draw.model)),
      model(draw.model),
      normal_matrix(parts.normal_matrix(model)),
      handedness(is_mirroring(model) ? -1 : 1),
      viewpoint(draw.context.viewpoint),
      lighting(draw.context.lighting),
      highlight(highlight_of(draw, shading_mode)),
      style(draw.context.style),
      alpha(draw.material.alpha),
      alpha_cutoff(draw.material.alpha_cutoff) {
  static const Details none;
  if (!has_details) details = &none;

  const Material& m = draw.material;
  // Fresnel's F takes the place of ks.
  surface = {.diffuse = m.diffuse,
             .specular = m.fresnel || is_pbr ? glm::vec3(1) : m.specular,
             .shininess = m.roughness ? shininess_of(*m.roughness) : m.shininess,
             .alpha = m.opacity};
  if (const auto& ambient = lighting.ambient()) {
    surface.ambient = m.ambient.value_or(m.diffuse) * *ambient;
    surface.emissive = m.emissive;
  }
  if (draw.context.shading == Shading::unlit) surface.ambient = m.diffuse;
  if (is_pbr) roughness = roughness_for_pbr(m);
  places = VaryingPlaces(draw, *this);
}

}  // namespace rasterizer::detail
