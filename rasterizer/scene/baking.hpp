// Baking draws a mesh flat, at its UVs, and so works out a texture once instead of in every frame.
#pragma once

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

}  // namespace rasterizer
