// Baking draws a mesh flat, at its UVs, and so works out a texture once instead of in every frame.
#pragma once

#include <rasterizer/geometry/ray_caster.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

/// The direct diffuse light on an object, for its material's `light_map`. Shadows are found by
/// casting rays. Throws unless the object's mesh has `light_uvs`.
LightMap bake_light_map(const Scene& scene, std::size_t object, int size, bool shadows = true);

/// The normals of a fine mesh where it lies nearest, along the normal, to each texel of a coarse
/// one.
Image bake_normal_map(const Mesh& coarse, const Mesh& fine, int size,
                      NormalSpace space = NormalSpace::tangent);

/// A tangent-space normal map of the heights in a texture's red channel. `height` is that of white,
/// for a texture that is 1 wide and 1 tall.
Image normal_map_from_heights(const Texture& heights, float height);

namespace detail {

/// Bakes light maps for many objects of a scene, and sorts its triangles for ray casting only once.
class LightBaker {
 public:
  explicit LightBaker(const Scene& scene);

  LightMap bake(const Object& lit, int size, bool shadows);

 private:
  const Scene& scene_;
  Lighting lighting_;
  std::optional<RayCaster> rays_;
  float lift_ = 0;  ///< Off the surface, so that a ray does not meet the triangle that it leaves.
};

}  // namespace detail
}  // namespace rasterizer
