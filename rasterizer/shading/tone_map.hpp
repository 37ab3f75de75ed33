// Light has no upper limit, but a screen does.
#pragma once

#include <rasterizer/pipeline/framebuffer.hpp>

namespace rasterizer {

enum class ToneMap {
  clamp,     ///< Each channel stops at 1, so bright colours turn white.
  max,       ///< All are divided by the largest if it passes 1, so the hue stays.
  reinhard,  ///< c / (1 + c)
};

template <class Real>
Vec3<Real> tone_map(const Vec3<Real>& c, ToneMap map) {
  if (map == ToneMap::max) return saturate(c / max(max(c.x, c.y), max(c.z, 1.0f)));
  if (map == ToneMap::clamp) return saturate(c);
  return detail::each([](Real x) { return 1.0f - 1.0f / (1.0f + max(x, 0.0f)); }, c);
}

/// Tone-maps each pixel of `samples` and averages them, in linear light, into `picture`. Throws
/// unless `samples` is a whole number of times as large, the same in both directions.
void resolve(const Image& samples, ToneMap map, Framebuffer& picture,
             const std::optional<Rect>& scissor = {});

}  // namespace rasterizer
