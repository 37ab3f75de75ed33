// Stage 6: the stencil test and the depth test decide whether a fragment is drawn.
#pragma once

#include <rasterizer/math/functions.hpp>
#include <rasterizer/pipeline/scan.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer {

namespace detail {

/// A float's step just above 1, so that one unit changes any depth.
inline constexpr float kDepthOffsetUnit = 0x1p-23f;

inline float with_polygon_offset(float depth, float per_x, float per_y, const DepthState& state) {
  const float shifted = mul_add(state.offset_units, kDepthOffsetUnit, depth);
  return mul_add(state.offset_slope, max(abs(per_x), abs(per_y)), shifted);
}

/// Tells which of a triangle's depths lie beyond the far plane.
struct FarLimit {
  float away;  ///< 1 if depth grows with distance, and -1 if it falls.
  float limit;

  template <class Real>
  RASTERIZER_INLINE Mask<Real> excludes(Real depth) const {
    return depth * away > limit;
  }
};

/// The limit moves with the polygon offset, because OpenGL clips first.
inline FarLimit far_limit(const ScreenPlane& depth, const DepthState& state) {
  if (state.clamp != DepthClamp::none) return {1, kInfinity};
  const float away = state.range == DepthRange::zero_to_one ? -1 : 1;
  return {away,
          away * with_polygon_offset(far_plane_z(state.range), depth.per_x, depth.per_y, state)};
}

}  // namespace detail

/// Depth has been divided by w, so unlike the varyings it is linear on the screen.
inline ScreenPlane depth_plane(const ScreenTriangle& t, const BarycentricPlanes& barycentrics,
                               const DepthState& state) {
  const float to_second = t[1].depth - t[0].depth;
  const float to_third = t[2].depth - t[0].depth;
  const float per_x =
      mul_add(to_second, barycentrics.second.per_x, to_third * barycentrics.third.per_x);
  const float per_y =
      mul_add(to_second, barycentrics.second.per_y, to_third * barycentrics.third.per_y);
  return {detail::with_polygon_offset(t[0].depth, per_x, per_y, state), per_x, per_y};
}

/// A fragment's depth. If it is more than 1, the fragment is beyond the far plane and is dropped.
/// Without depth clamping it is only held at 2, which stands for any such depth.
template <class Real>
RASTERIZER_INLINE Real clamp_depth(Real depth, DepthClamp clamp) {
  return min(max(depth, 0.0f), clamp == DepthClamp::none ? 2.0f : 1.0f);
}

/// Whether `incoming COMPARE stored` holds. This is the whole depth test.
template <class Number>
RASTERIZER_INLINE Mask<Number> passes(Compare compare, Number incoming, Number stored) {
  switch (compare) {
    case Compare::never: return false;
    case Compare::less: return incoming < stored;
    case Compare::equal: return incoming == stored;
    case Compare::less_equal: return incoming <= stored;
    case Compare::greater: return incoming > stored;
    case Compare::not_equal: return incoming != stored;
    case Compare::greater_equal: return incoming >= stored;
    case Compare::always: break;
  }
  return true;
}

template <class Integer>
RASTERIZER_INLINE Mask<Integer> passes_stencil(const StencilState& state, Integer stored) {
  return passes<Integer>(state.test, state.reference & state.read_mask, stored & state.read_mask);
}

/// The 8-bit value that an operation makes of `stored`.
template <class Integer>
RASTERIZER_INLINE Integer apply_stencil_op(StencilOp op, Integer stored, int reference) {
  switch (op) {
    case StencilOp::keep: break;
    case StencilOp::zero: return 0;
    case StencilOp::replace: return reference;
    case StencilOp::increment: return min(stored + 1, 255);
    case StencilOp::decrement: return max(stored - 1, 0);
    case StencilOp::invert: return stored ^ 255;
    case StencilOp::increment_wrap: return (stored + 1) & 255;
    case StencilOp::decrement_wrap: return (stored - 1) & 255;
  }
  return stored;
}

/// Which of the three operations the two verdicts choose.
constexpr StencilOp chosen_stencil_op(const StencilState& state, bool stencil_passed,
                                      bool depth_passed) {
  if (!stencil_passed) return state.fail;
  return depth_passed ? state.pass : state.depth_fail;
}

/// Only the bits in the write mask change.
template <class Integer>
RASTERIZER_INLINE Integer write_masked(Integer stored, Integer wanted, int write_mask) {
  return (wanted & write_mask) | (stored & ~write_mask);
}

}  // namespace rasterizer
