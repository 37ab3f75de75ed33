// Stage 8: blending mixes a fragment's colour with the one already there, in linear light.
#pragma once

#include <rasterizer/math/vector.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer {
namespace detail {

/// One channel of the two colours, with their alphas.
template <class Real>
struct BlendInputs {
  Real source, source_alpha, destination, destination_alpha;
};

/// `value` times a factor.
template <class Real>
RASTERIZER_INLINE Real weighted(Real value, BlendFactor factor, const BlendInputs<Real>& in) {
  switch (factor) {
    case BlendFactor::zero: return 0.0f;
    case BlendFactor::one: break;
    case BlendFactor::source_color: return value * in.source;
    case BlendFactor::one_minus_source_color: return value * (1.0f - in.source);
    case BlendFactor::source_alpha: return value * in.source_alpha;
    case BlendFactor::one_minus_source_alpha: return value * (1.0f - in.source_alpha);
    case BlendFactor::destination_color: return value * in.destination;
    case BlendFactor::one_minus_destination_color: return value * (1.0f - in.destination);
    case BlendFactor::destination_alpha: return value * in.destination_alpha;
    case BlendFactor::one_minus_destination_alpha: return value * (1.0f - in.destination_alpha);
  }
  return value;
}

template <class Real>
RASTERIZER_INLINE Real blend_channel(const BlendEquation& equation, const BlendInputs<Real>& in) {
  const Real source = weighted(in.source, equation.source, in);
  const Real destination = weighted(in.destination, equation.destination, in);
  switch (equation.op) {
    case BlendOp::add: break;
    case BlendOp::subtract: return source - destination;
    case BlendOp::reverse_subtract: return destination - source;
    case BlendOp::min: return min(in.source, in.destination);
    case BlendOp::max: return max(in.source, in.destination);
  }
  return source + destination;
}

}  // namespace detail

/// The blended colour. For an 8-bit target, the pipeline clamps `source` to 0..1 beforehand.
template <class Real>
RASTERIZER_INLINE Vec4<Real> blend(const Blend& state, const Vec4<Real>& source,
                                   const Vec4<Real>& destination) {
  using detail::blend_channel;
  return {blend_channel<Real>(state.color, {source.x, source.w, destination.x, destination.w}),
          blend_channel<Real>(state.color, {source.y, source.w, destination.y, destination.w}),
          blend_channel<Real>(state.color, {source.z, source.w, destination.z, destination.w}),
          blend_channel<Real>(state.alpha, {source.w, source.w, destination.w, destination.w})};
}

namespace detail {

/// What a float target makes of the two colours before it blends them. A source that only
/// multiplies the destination is a filter and not light, so the limit is not for it.
template <class Real>
RASTERIZER_INLINE void limit_light(const DrawState& state, Vec4<Real>& source,
                                   Vec4<Real>& destination) {
  if (state.blend_limit == std::numeric_limits<float>::infinity()) return;
  for (int k = 0; k < 3; ++k) {
    destination[k] = min(destination[k], state.blend_limit);
    if (state.blend.color.source != BlendFactor::zero)
      source[k] = min(source[k], state.blend_limit);
  }
}

}  // namespace detail

/// `color` in the channels that the mask lets through, and `destination` in the rest.
template <class Real>
RASTERIZER_INLINE Vec4<Real> apply_color_mask(ColorMask mask, const Vec4<Real>& color,
                                              const Vec4<Real>& destination) {
  return {mask.red ? color.x : destination.x, mask.green ? color.y : destination.y,
          mask.blue ? color.z : destination.z, mask.alpha ? color.w : destination.w};
}

}  // namespace rasterizer
