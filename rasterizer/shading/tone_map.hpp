// Light has no upper limit, but a screen does.
#pragma once

#include <rasterizer/pipeline/framebuffer.hpp>

namespace rasterizer {

enum class ToneMap {
  clamp,     ///< Each channel stops at 1, so bright colours turn white.
  max,       ///< All are divided by the largest if it passes 1, so the hue stays.
  reinhard,  ///< c / (1 + c)
  filmic,    ///< An S-shaped curve, which deepens shadows and rolls off highlights as film does.
};

namespace detail {

/// Narkowicz's fit (2016) of the ACES curve. It reaches 1 at about 7.2.
template <class Real>
Real filmic_curve(Real light) {
  const Real x = clamp(light, 0.0f, 8.0f);
  return min(x * (2.51f * x + 0.03f) / (x * (2.43f * x + 0.59f) + 0.14f), 1.0f);
}

}  // namespace detail

template <class Real>
Vec3<Real> tone_map(const Vec3<Real>& c, ToneMap map) {
  if (map == ToneMap::max) return saturate(c / max(max(c.x, c.y), max(c.z, 1.0f)));
  if (map == ToneMap::clamp) return saturate(c);
  if (map == ToneMap::filmic) return detail::each(detail::filmic_curve<Real>, c);
  return detail::each([](Real x) { return 1.0f - 1.0f / (1.0f + max(x, 0.0f)); }, c);
}

namespace detail {

/// Exposes and tone-maps a frame, and averages it in linear light into `picture`, of which it is a
/// whole multiple in size. Each of a pixel's multisamples is mapped by itself, or a very bright
/// surface would leave its edges jagged.
void resolve_frame(const Framebuffer& frame, float exposure, ToneMap map, Framebuffer& picture,
                   const std::optional<Rect>& scissor);

}  // namespace detail

}  // namespace rasterizer
