// What GLSL's built-in functions do to one `Real`, as section 8 of its specification defines them.
// glsl.hpp extends them to vectors and to mixed arguments.
#pragma once

#include <rasterizer/math/functions.hpp>

namespace rasterizer::detail::rule {

using rasterizer::abs, rasterizer::clamp, rasterizer::cos, rasterizer::exp, rasterizer::exp2,
    rasterizer::floor, rasterizer::fract, rasterizer::log2, rasterizer::max, rasterizer::min,
    rasterizer::mix, rasterizer::pow, rasterizer::sin, rasterizer::sqrt;
using std::acos, std::acosh, std::asin, std::asinh, std::atan, std::atanh, std::ceil, std::cosh,
    std::log, std::round, std::sinh, std::tan, std::tanh, std::trunc;

/// For huge angles, the quotient of MinGW's sine and cosine is not its tangent.
inline Lanes tan(Lanes x) {
  const LaneMask usual = abs(x) < kLargestUsualAngle;
  const Lanes result = sin(x) / cos(x);
  if (all(usual)) return result;
  return with_exact_lanes(result, !usual, [](float a, float) { return tan(a); }, x, x);
}
inline Lanes asin(Lanes x) { return atan2(x, sqrt((1.0f - x) * (1.0f + x))); }
inline Lanes acos(Lanes x) { return atan2(sqrt((1.0f - x) * (1.0f + x)), x); }
inline Lanes atan(Lanes x) { return atan2(x, Lanes(1.0f)); }
inline Lanes log(Lanes x) { return log2(x) * std::numbers::ln2_v<float>; }

// These are rare in shaders, and run a lane at a time.
inline Lanes sinh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return sinh(a); }, x, x);
}
inline Lanes cosh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return cosh(a); }, x, x);
}
inline Lanes tanh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return tanh(a); }, x, x);
}
inline Lanes asinh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return asinh(a); }, x, x);
}
inline Lanes acosh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return acosh(a); }, x, x);
}
inline Lanes atanh(Lanes x) {
  return with_exact_lanes(x, true, [](float a, float) { return atanh(a); }, x, x);
}

inline Lanes ceil(Lanes x) { return Lanes(Ceil(x.raw())); }
inline Lanes trunc(Lanes x) { return Lanes(Trunc(x.raw())); }

/// Halves go away from 0. Adding exactly a half would round up the float just below it.
inline Lanes round(Lanes x) { return trunc(x + select(x < 0.0f, -0.49999997f, 0.49999997f)); }

// NOLINTBEGIN(readability-identifier-naming): GLSL's name.
inline float roundEven(float x) { return std::nearbyint(x); }
inline Lanes roundEven(Lanes x) { return Lanes(Round(x.raw())); }
// NOLINTEND(readability-identifier-naming)

template <class Real>
Real radians(Real angle) {
  return angle * (kPi / 180);
}

template <class Real>
Real degrees(Real angle) {
  return angle * (180 / kPi);
}

template <class Real>
Real atan(Real y, Real x) {
  return atan2(y, x);
}

template <class Real>
Real inversesqrt(Real x) {
  return 1.0f / sqrt(x);
}

template <class Real>
Real sign(Real x) {
  return select(x > 0.0f, Real(1.0f), select(x < 0.0f, Real(-1.0f), 0.0f));
}

template <class Real>
Real mod(Real x, Real y) {
  return mul_add(-y, floor(x / y), x);
}

template <class Real>
Real step(Real edge, Real x) {
  return select(x < edge, Real(0.0f), 1.0f);
}

template <class Real>
Real smoothstep(Real edge0, Real edge1, Real x) {
  const Real t = saturate((x - edge0) / (edge1 - edge0));
  return t * t * (3.0f - 2.0f * t);
}

template <class Real>
Real fma(Real a, Real b, Real c) {
  return mul_add(a, b, c);
}

}  // namespace rasterizer::detail::rule
