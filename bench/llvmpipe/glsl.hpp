// Shaders for llvmpipe, each written for just one material in one pass of one scene.
#pragma once

#include <string>

#include <bench/workloads.hpp>

namespace bench {

/// The texture units. A light's shadow map is `kFirstShadowUnit` plus its number.
inline constexpr std::array kMapNames{"diffuse_map",  "normal_map",    "specular_map",
                                      "emissive_map", "roughness_map", "occlusion_map"};
inline constexpr std::size_t kFirstShadowUnit = kMapNames.size();

/// In the order of `kMapNames`.
std::array<const TextureMap*, kMapNames.size()> peer_maps(const Material& material);

/// The lights from `first` up to `end`. A pass that starts from ambient light also has emission.
struct LightPass {
  std::size_t first;
  std::size_t end;
  bool has_ambient;
};

/// `light_views` take the world to each light's clip space, if there are shadow maps.
Glsl surface_glsl(const Scene& scene, const Material& material, const LightPass& pass,
                  std::span<const glm::mat4> light_views);

/// The README's shader.
Glsl own_glsl();

/// Its uniform `light` is a homogeneous point.
Glsl volume_glsl();

Glsl depth_glsl();

}  // namespace bench
