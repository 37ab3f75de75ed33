// Logarithms, powers and sines for `Real`. The `float` ones are the standard library's. The `Lanes`
// ones are polynomials, good to about five digits, and leave unusual lanes to the standard library.
#pragma once

#include <cmath>
#include <limits>
#include <numbers>

#include <rasterizer/math/real.hpp>

namespace rasterizer {

using std::atan2, std::cos, std::exp, std::exp2, std::log2, std::pow, std::sin;

inline constexpr float kPi = std::numbers::pi_v<float>;

namespace detail {

inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

/// `result`, but with `exact(a, b)` in the unusual lanes.
Lanes with_exact_lanes(Lanes result, LaneMask unusual, float (*exact)(float, float), Lanes a,
                       Lanes b);

/// For normal x > 0; zero gives -127.
RASTERIZER_INLINE Lanes quick_log2(Lanes x) {
  // x = 2^exponent * (1 + m), with 1 + m between 1 / sqrt(2) and sqrt(2).
  constexpr std::int32_t kBitsOfRootHalf = 0x3f3504f3;
  const IntLanes bits = bits_of(x);
  const IntLanes exponent = (bits - kBitsOfRootHalf) >> 23;
  const Lanes m = from_bits(bits - (exponent << 23)) - 1.0f;
  // A polynomial fit of log2(1 + m) / m. Its first coefficient is close to 1 / ln 2.
  const Lanes series = polynomial(m, 1.44270162f, -0.721206362f, 0.479811611f, -0.366492261f,
                                  0.318203446f, -0.206193046f);
  return mul_add(m, series, to_real(exponent));
}
inline float quick_log2(float x) { return log2(x); }

/// For x from -126 up to, but not including, 128.
RASTERIZER_INLINE Lanes quick_exp2(Lanes x) {
  // A polynomial fit of 2^f for the fraction f, whose exponent then gains the whole part.
  const Lanes whole = floor(x);
  const Lanes series =
      polynomial(x - whole, 1.0f, 0.693044831f, 0.241280315f, 0.0522422391f, 0.0134268307f);
  return from_bits(bits_of(series) + (round_to_int(whole) << 23));
}

/// x^n, for n >= 1. It takes a fifth of the time of a logarithm and an `exp2`.
template <class T>
RASTERIZER_INLINE T repeated_squaring(T x, unsigned n) {
  for (; n % 2 == 0; n /= 2) x *= x;
  T power = x;
  while ((n /= 2) != 0) {
    x *= x;
    if (n % 2 != 0) power *= x;
  }
  return power;
}

/// About 2^-x, for x from 0 to 126. It is the straight line between the whole powers.
inline float rough_half_to_the(float x) {
  return std::bit_cast<float>(0x3f800000 - static_cast<std::int32_t>(x * 0x1p23f));
}

/// A result below 10^-25 may become 0: it would soon be denormal, which many processors handle
/// slowly.
RASTERIZER_INLINE Lanes whole_power(Lanes x, unsigned n) {
  const LaneMask vanishes = abs(x) < rough_half_to_the(120 / static_cast<float>(n));
  return all(vanishes) ? Lanes(0.0f) : repeated_squaring(only_where(!vanishes, x), n);
}

/// x^exponent for a highlight, where x is from 0 to 1 and the exponent is not negative.
RASTERIZER_INLINE Lanes real_power(Lanes x, Lanes exponent) {
  return select(x > 0.0f || exponent <= 0.0f,
                quick_exp2(clamp(exponent * quick_log2(x), -60.0f, 127.0f)), 0.0f);
}

inline float real_power(float x, float exponent) { return std::pow(x, exponent); }

/// Larger angles go to the C library, since `reduced_sine` loses digits as they grow.
inline constexpr float kLargestUsualAngle = 1e4f;

/// sin(radians - half_turns * pi), negated if `whole` is odd. Pi comes in three parts, of which the
/// first two are short enough for their products to be exact (Cody and Waite, 1980).
RASTERIZER_INLINE Lanes reduced_sine(Lanes radians, Lanes half_turns, IntLanes whole) {
  Lanes x = mul_add(half_turns, -3.140625f, radians);
  x = mul_add(half_turns, -9.67502593994140625e-4f, x);
  x = mul_add(half_turns, -1.509957990978376e-7f, x);
  // Their fit too, which is near to the Taylor series.
  const Lanes series =
      polynomial(x * x, 1.0f, -0.1666665668f, 8.333025139e-3f, -1.980741872e-4f, 2.601903036e-6f);
  return from_bits(bits_of(x * series) ^ whole << 31);
}

}  // namespace detail

RASTERIZER_INLINE Lanes log2(Lanes x) {
  const Lanes result = select(x == 0.0f, -detail::kInfinity, detail::quick_log2(x));
  const LaneMask usual = x == 0.0f || (x >= 0x1p-126f && x < detail::kInfinity);
  if (all(usual)) return result;
  return detail::with_exact_lanes(result, !usual, [](float a, float) { return log2(a); }, x, x);
}

/// A result that would be denormal is 0.
RASTERIZER_INLINE Lanes exp2(Lanes x) {
  const Lanes result = detail::quick_exp2(clamp(x, -126.0f, 127.99999f));
  return select(x < 128.0f, select(x < -126.0f, 0.0f, result), x + detail::kInfinity);
}

inline Lanes exp(Lanes x) { return exp2(x * std::numbers::log2e_v<float>); }

RASTERIZER_INLINE Lanes pow(Lanes x, Lanes exponent) {
  const int n = static_cast<int>(clamp(GetLane(exponent.raw()), 1.0f, 1024.0f));
  if (all(exponent == to_real(n))) return detail::whole_power(x, static_cast<unsigned>(n));
  const Lanes result = exp2(exponent * log2(abs(x)));
  const LaneMask usual = detail::bits_of(x) >= 0 && result >= 0.0f;  // The sign bit tells -0 too.
  if (all(usual)) return result;
  return detail::with_exact_lanes(
      result, !usual, [](float a, float b) { return pow(a, b); }, x, exponent);
}

RASTERIZER_INLINE Lanes sin(Lanes radians) {
  const LaneMask usual = abs(radians) < detail::kLargestUsualAngle;
  const IntLanes whole = round_to_int(detail::only_where(usual, radians * (1 / kPi)));
  const Lanes result = detail::reduced_sine(radians, to_real(whole), whole);
  if (all(usual)) return result;
  return detail::with_exact_lanes(
      result, !usual, [](float a, float) { return sin(a); }, radians, radians);
}

RASTERIZER_INLINE Lanes cos(Lanes radians) {
  const LaneMask usual = abs(radians) < detail::kLargestUsualAngle;
  const IntLanes whole = round_to_int(detail::only_where(usual, radians * (1 / kPi) + 0.5f));
  const Lanes result = detail::reduced_sine(radians, to_real(whole) - 0.5f, whole);
  if (all(usual)) return result;
  return detail::with_exact_lanes(
      result, !usual, [](float a, float) { return cos(a); }, radians, radians);
}

/// The angle of (x, y) from the x axis, from -pi to pi.
inline Lanes atan2(Lanes y, Lanes x) {
  const Lanes t = min(abs(x), abs(y)) / max(abs(x), abs(y));
  // A polynomial fit of atan(t) from 0 to 1. The other octants are its mirror images.
  Lanes angle =
      t * detail::polynomial(t * t, 0.9998660f, -0.3302995f, 0.1801410f, -0.0851330f, 0.0208351f);
  angle = select(abs(y) > abs(x), kPi / 2 - angle, angle);
  angle = select(x < 0.0f, kPi - angle, angle);
  angle = select(detail::bits_of(y) < 0, -angle, angle);
  const Lanes size = abs(x) + abs(y);
  const LaneMask usual = size > 0.0f && size < detail::kInfinity;
  if (all(usual)) return angle;
  return detail::with_exact_lanes(
      angle, !usual, [](float a, float b) { return atan2(a, b); }, y, x);
}

/// The angle with this cosine, from 0 to pi.
template <class Real>
Real angle_of_cosine(Real cosine) {
  return atan2(sqrt(max(1.0f - cosine * cosine, 0.0f)), cosine);
}

}  // namespace rasterizer
