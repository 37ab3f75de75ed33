// What all the vertices and pixels of one draw share.
#pragma once

#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/illumination.hpp>
#include <rasterizer/shading/image_based_lighting.hpp>
#include <rasterizer/shading/shader/material_maps.hpp>
#include <rasterizer/shading/shader/varying_places.hpp>

namespace rasterizer::detail {

/// All that is more than plain colours. It is large, so draws without any share an empty one.
struct Details {
  Details() = default;
  Details(const ShadedDraw& draw, const ShadingMode& mode);

  static bool are_needed(const ShadedDraw& draw);

  Sampler sampler_for(const TextureMap& map) const {
    return {map.filter.value_or(filter), map.wrap_u, map.wrap_v, max_taps};
  }
  bool mirrors_environment() const {
    return environment && (material.reflection != glm::vec3(0) || material.refraction);
  }

  Material material;  ///< Without the maps that could change nothing in this draw.
  MaterialMaps maps;
  Environment environment;
  ImageBasedLight image_light;
  Filter filter = Filter::trilinear;
  int max_taps = 1;
  bool tint_mip_levels = false;
  float height_scale = 1;  ///< From object space to world space.

  /// Whether a diffuse map is all there is. Its scale and offset are then applied at the vertices.
  bool is_only_diffuse_map = false;
  glm::vec2 uv_scale{1};
  glm::vec2 uv_offset{0};
};

struct Uniforms {
  /// The details must outlive this; null stands for none.
  Uniforms(const ShadedDraw& draw, const ShadingMode& shading_mode, const Details* own_details);

  const Material& material() const { return details->material; }

  const ShadingMode* mode;
  const Details* details;
  bool has_details;
  bool is_pbr;
  Parts parts;
  glm::mat4 mvp;
  glm::mat4 model;
  glm::mat3 normal_matrix;
  float handedness;  ///< -1 if the model mirrors, and otherwise 1.
  glm::vec4 viewpoint;
  Lighting lighting;
  Highlight highlight;
  Style style;
  Surface<float> surface;  ///< The material before its maps.
  float roughness = 1;     ///< For `pbr`.
  AlphaMode alpha;
  float alpha_cutoff;
  VaryingPlaces places;
};

}  // namespace rasterizer::detail
