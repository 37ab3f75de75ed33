// What a map is for, where a file's words do not say and its texels must.
#pragma once

#include <rasterizer/shading/material.hpp>

namespace rasterizer::detail {

/// Exporters call both heights and normals a bump map. Normals are of length 1 and mostly blue.
bool holds_normals(const Texture& texture);

bool is_grey(const Texture& texture);

/// A map that is nearly all black and white in its channel is a mask.
void set_opacity_map(Material& material, const TextureMap& map, bool is_diffuse_map);

/// For a format that names no opacity map: the diffuse map's alpha cuts holes if it is such a mask.
/// Any other alpha is more likely to hold something else, such as gloss.
void find_holes_in_diffuse_map(Material& material);

}  // namespace rasterizer::detail
