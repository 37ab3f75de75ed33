// Logarithms, powers and sines for `Real`. The `float` ones are the standard library's; the
// `Lanes` ones are minimax polynomials, good to about five digits.
#pragma once

#include <bit>
#include <cmath>
#include <numbers>

#include <rasterizer/math/real.hpp>

namespace rasterizer {

using std::atan2, std::cos, std::exp, std::exp2, std::log2, std::pow, std::sin;

inline constexpr float kPi = std::numbers::pi_v<float>;

/// For x > 0; zero gives -127.
RASTERIZER_INLINE Lanes log2(Lanes x) {
  // x = 2^exponent * (1 + m), with 1 + m between 1 / sqrt(2) and sqrt(2).
  constexpr std::int32_t kBitsOfRootHalf = 0x3f3504f3;
  const IntLanes bits = detail::bits_of(x);
  const IntLanes exponent = (bits - kBitsOfRootHalf) >> 23;
  const Lanes m = detail::from_bits(bits - (exponent << 23)) - 1.0f;
  const Lanes series = detail::polynomial(m, 1.44270162f, -0.721206362f, 0.479811611f,
                                          -0.366492261f, 0.318203446f, -0.206193046f);
  return mul_add(m, series, to_real(exponent));
}

/// The result stays between 2^-60 and 2^127: products of smaller numbers would soon be denormal,
/// which many processors handle slowly.
RASTERIZER_INLINE Lanes exp2(Lanes x) {
  x = clamp(x, -60.0f, 127.0f);
  const Lanes whole = floor(x);
  const Lanes series =
      detail::polynomial(x - whole, 1.0f, 0.693044831f, 0.241280315f, 0.0522422391f, 0.0134268307f);
  return detail::from_bits(detail::bits_of(series) + (round_to_int(whole) << 23));
}

inline Lanes exp(Lanes x) { return exp2(x * std::numbers::log2e_v<float>); }

namespace detail {

/// x^n by repeated squaring, for n >= 1. It takes a fifth of the time of a logarithm and an `exp2`.
RASTERIZER_INLINE Lanes whole_power(Lanes x, unsigned n) {
  const auto least = std::bit_cast<float>(0x3f800000 - (60U << 23) / n);  // About 2^(-60 / n).
  if (!any(x > least)) return 0.0f;
  x = select(x > least, x, 0.0f);
  for (; n % 2 == 0; n /= 2) x *= x;
  Lanes power = x;
  while ((n /= 2) != 0) {
    x *= x;
    if (n % 2 != 0) power *= x;
  }
  return power;
}

/// x^exponent by way of a logarithm, for x >= 0.
RASTERIZER_INLINE Lanes real_power(Lanes x, Lanes exponent) {
  return select(x > 0.0f || exponent <= 0.0f, exp2(exponent * log2(x)), 0.0f);
}

}  // namespace detail

/// For x >= 0.
RASTERIZER_INLINE Lanes pow(Lanes x, Lanes exponent) {
  const int n = static_cast<int>(clamp(GetLane(exponent.raw()), 1.0f, 1024.0f));
  if (all(exponent == to_real(n))) return detail::whole_power(x, static_cast<unsigned>(n));
  return detail::real_power(x, exponent);
}

RASTERIZER_INLINE Lanes sin(Lanes radians) {
  // Fold the angle into a quarter turn either side of zero, where the Taylor series is short.
  const Lanes turns = fract(radians * (0.5f / kPi) + 0.25f);
  const Lanes x = (0.25f - abs(turns - 0.5f)) * (2 * kPi);
  return x * detail::polynomial(x * x, 1.0f, -1.0f / 6, 1.0f / 120, -1.0f / 5040, 1.0f / 362880);
}

inline Lanes cos(Lanes radians) { return sin(radians + kPi / 2); }

/// The angle of (x, y) from the x axis, from -pi to pi .
inline Lanes atan2(Lanes y, Lanes x) {
  const Lanes t = min(abs(x), abs(y)) / max(max(abs(x), abs(y)), 1e-30f);
  Lanes angle =
      t * detail::polynomial(t * t, 0.9998660f, -0.3302995f, 0.1801410f, -0.0851330f, 0.0208351f);
  angle = select(abs(y) > abs(x), kPi / 2 - angle, angle);
  angle = select(x < 0.0f, kPi - angle, angle);
  return select(y < 0.0f, -angle, angle);
}

/// The angle with this cosine, from 0 to pi.
template <class Real>
Real angle_of_cosine(Real cosine) {
  return atan2(sqrt(max(1.0f - cosine * cosine, 0.0f)), cosine);
}

}  // namespace rasterizer
