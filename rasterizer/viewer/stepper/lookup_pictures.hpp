// What a fragment read from a texture or a shadow map, drawn texel by texel.
#pragma once

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {

/// The texels of one level around the sample, with each one's weight and the pixel's footprint.
void draw_texels(Area area, const SampleNote& sample, int level, bool srgb);

/// The texels that were compared, bright where the point passed, and the filter's square.
void draw_comparison(Area area, const ShadowMapNote& comparison);

}  // namespace rasterizer::viewer
