// What a map is for, where a file's words do not say and its texels must.
#pragma once

#include <rasterizer/shading/material.hpp>

namespace rasterizer::detail {

/// Exporters call both heights and normals a bump map. Normals are of length 1 and mostly blue.
void set_relief(Material& material, const TextureMap& map);

/// Opacity is in the map's alpha if it has any. A map that is nearly all black and white is a mask.
void set_opacity_map(Material& material, TextureMap map, bool is_diffuse_map);

}  // namespace rasterizer::detail
