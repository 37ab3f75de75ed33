// The functions that code written over `Real` may call. `Real` is `float`, one pixel, or `Lanes`,
// a packet of them; each function here has a version for both.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <type_traits>

#include <rasterizer/math/lanes.hpp>

namespace rasterizer {

/// What comparing two `Real`s gives: `bool` or `LaneMask`.
template <class Real>
using Mask = decltype(Real{} < Real{});

/// The integer that goes with `Real`: `int` or `IntLanes`.
template <class Real>
using Int = std::conditional_t<std::same_as<Real, float>, std::int32_t, IntLanes>;

/// Whether the condition holds in at least one lane.
inline bool any(bool condition) { return condition; }
inline bool any(LaneMask condition) { return !AllFalse(detail::kF32, condition.raw()); }

/// Whether the condition holds in every lane.
inline bool all(bool condition) { return condition; }
inline bool all(LaneMask condition) { return AllTrue(detail::kF32, condition.raw()); }

/// `condition ? a : b`, lane by lane.
template <class T>
T select(bool condition, const T& a, const std::type_identity_t<T>& b) {
  return condition ? a : b;
}
template <class A, std::floating_point B>
  requires std::integral<A>
B select(bool condition, A a, B b) {  // A literal 0 must not round the other number.
  return condition ? static_cast<B>(a) : b;
}
inline Lanes select(LaneMask condition, Lanes a, Lanes b) {
  return Lanes(detail::blend_lanes(condition.raw(), a.raw(), b.raw()));
}
template <std::same_as<IntLanes> T>
IntLanes select(LaneMask condition, T a, IntLanes b) {
  return IntLanes(detail::blend_lanes(RebindMask(detail::kI32, condition.raw()), a.raw(), b.raw()));
}

/// The smaller of two numbers; `b` when `a` is NaN.
inline float min(float a, float b) { return a < b ? a : b; }
inline int min(int a, int b) { return a < b ? a : b; }
inline Lanes min(Lanes a, Lanes b) { return Lanes(Min(a.raw(), b.raw())); }
inline IntLanes min(IntLanes a, IntLanes b) { return IntLanes(Min(a.raw(), b.raw())); }

/// The larger of two numbers; `b` when `a` is NaN.
inline float max(float a, float b) { return a > b ? a : b; }
inline int max(int a, int b) { return a > b ? a : b; }
inline Lanes max(Lanes a, Lanes b) { return Lanes(Max(a.raw(), b.raw())); }
inline IntLanes max(IntLanes a, IntLanes b) { return IntLanes(Max(a.raw(), b.raw())); }

/// `x` kept between two limits. NaN becomes `low`, so the result is always in range.
inline float clamp(float x, float low, float high) { return min(max(x, low), high); }
inline Lanes clamp(Lanes x, Lanes low, Lanes high) { return min(max(x, low), high); }

/// `x` kept between 0 and 1.
inline float saturate(float x) { return clamp(x, 0.0f, 1.0f); }
inline Lanes saturate(Lanes x) { return clamp(x, 0.0f, 1.0f); }

using std::abs, std::floor, std::sqrt;
inline Lanes abs(Lanes x) { return Lanes(Abs(x.raw())); }
inline Lanes floor(Lanes x) { return Lanes(Floor(x.raw())); }
inline Lanes sqrt(Lanes x) { return Lanes(Sqrt(x.raw())); }

/// `x - floor(x)`.
inline float fract(float x) { return x - floor(x); }
inline Lanes fract(Lanes x) { return x - floor(x); }

/// Exactly `a` at t = 0, exactly `b` at t = 1, and a straight line between.
inline float mix(float a, float b, float t) { return a * (1 - t) + b * t; }
inline Lanes mix(Lanes a, Lanes b, Lanes t) { return a * (1.0f - t) + b * t; }

namespace detail {

/// `mix` with one operation less, for neighbouring values. Beside a far larger `a`, it loses `b`.
template <class T, class Weight>
RASTERIZER_INLINE T quick_mix(const T& a, const T& b, const Weight& t) {
  return a + (b - a) * t;
}

}  // namespace detail

/// `a * b + c`, rounded alike for `float` and `Lanes`. A compiler may or may not fuse the bare
/// expression, so whatever must agree bit for bit is spelled with this.
#ifdef __wasm_relaxed_simd__
// The browser fuses this wherever the processor can. It has no such instruction for one float.
inline Lanes mul_add(Lanes a, Lanes b, Lanes c) {
  return Lanes(
      decltype(a.raw()){__builtin_wasm_relaxed_madd_f32x4(a.raw().raw, b.raw().raw, c.raw().raw)});
}
inline float mul_add(float a, float b, float c) {
  return GetLane(mul_add(Lanes(a), Lanes(b), Lanes(c)).raw());
}
#else
inline float mul_add(float a, float b, float c) {
#if HWY_NATIVE_FMA
  return std::fma(a, b, c);
#else
  return a * b + c;
#endif
}
inline Lanes mul_add(Lanes a, Lanes b, Lanes c) { return Lanes(MulAdd(a.raw(), b.raw(), c.raw())); }
#endif

/// The nearest integer, halves going to the even one. `x` must fit 32 bits.
inline std::int32_t round_to_int(float x) { return static_cast<std::int32_t>(std::nearbyint(x)); }
inline IntLanes round_to_int(Lanes x) {
  // On x86, Highway adds five instructions to this one, for numbers that do not fit.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return IntLanes(detail::IntRegister{_mm512_cvtps_epi32(x.raw().raw)});
#elif HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
  return IntLanes(detail::IntRegister{_mm256_cvtps_epi32(x.raw().raw)});
#elif HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3
  return IntLanes(detail::IntRegister{_mm_cvtps_epi32(x.raw().raw)});
#elif defined(__wasm_relaxed_simd__)
  return IntLanes(
      detail::IntRegister{__builtin_wasm_relaxed_trunc_s_i32x4_f32x4(Round(x.raw()).raw)});
#else
  return IntLanes(NearestInt(x.raw()));
#endif
}

/// `table[index]`, lane by lane. Every index must be in range.
inline float gather(const float* table, std::int32_t index) { return table[index]; }
inline std::int32_t gather(const std::int32_t* table, std::int32_t index) { return table[index]; }
inline Lanes gather(const float* table, IntLanes index) {
  return Lanes(GatherIndex(detail::kF32, table, index.raw()));
}
inline IntLanes gather(const std::int32_t* table, IntLanes index) {
  return IntLanes(GatherIndex(detail::kI32, table, index.raw()));
}

/// The integer as a `Real`.
inline float to_real(std::int32_t i) { return static_cast<float>(i); }
inline Lanes to_real(IntLanes i) { return Lanes(ConvertTo(detail::kF32, i.raw())); }

namespace detail {

/// 1 / sqrt(x) to 11 bits or more.
inline Lanes rough_inverse_sqrt(Lanes x) {
#if !HWY_ARCH_X86 || HWY_TARGET == HWY_EMU128
  return 1.0f / sqrt(x);  // Other processors have no estimate, or one of only 8 or 9 bits.
#else
  return Lanes(ApproximateReciprocalSqrt(x.raw()));
#endif
}

inline IntLanes bits_of(Lanes x) { return IntLanes(BitCast(kI32, x.raw())); }
inline Lanes from_bits(IntLanes bits) { return Lanes(BitCast(kF32, bits.raw())); }

/// `a > b`, where `b` is not negative and `a` is not NaN. Such floats are in the order of their
/// bits, and more of a processor's units can compare those.
inline bool exceeds(float a, float b) { return a > b; }
inline LaneMask exceeds(Lanes a, Lanes b) { return bits_of(a) > bits_of(b); }

/// `select(condition, x, 0)` in one instruction.
inline float only_where(bool condition, float x) { return condition ? x : 0; }
inline Lanes only_where(LaneMask condition, Lanes x) {
  return Lanes(IfThenElseZero(condition.raw(), x.raw()));
}
template <std::same_as<IntLanes> T>
IntLanes only_where(LaneMask condition, T x) {
  return IntLanes(IfThenElseZero(RebindMask(kI32, condition.raw()), x.raw()));
}

/// Of all the lanes.
inline float largest(Lanes x) { return GetLane(MaxOfLanes(kF32, x.raw())); }
inline float smallest(Lanes x) { return GetLane(MinOfLanes(kF32, x.raw())); }

/// In how many lanes the condition holds.
inline int count(LaneMask condition) { return static_cast<int>(CountTrue(kF32, condition.raw())); }

/// The condition as a bit per lane, lane 0 lowest.
inline unsigned bits_of(LaneMask condition) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  return condition.raw().raw;
#elif HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
  return static_cast<unsigned>(_mm256_movemask_ps(condition.raw().raw));
#elif HWY_ARCH_WASM
  return wasm_i32x4_bitmask(reinterpret_cast<v128_t>(condition.raw().raw));
#else
  std::array<std::uint8_t, 8> bytes;
  StoreMaskBits(kF32, condition.raw(), bytes.data());
  return kLanes == 16 ? unsigned{bytes[0]} | unsigned{bytes[1]} << 8 : bytes[0];
#endif
}

/// The reverse of that.
inline LaneMask mask_of(unsigned bits) {
  const std::uint64_t padded = bits;
  return LaneMask(LoadMaskBits(kF32, reinterpret_cast<const std::uint8_t*>(&padded)));
}

/// c0 + c1 x + c2 x^2 + ..., by Horner's rule.
template <class... Rest>
RASTERIZER_INLINE Lanes polynomial(Lanes x, float c0, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return c0;
  } else {
    return mul_add(polynomial(x, rest...), x, c0);
  }
}

}  // namespace detail

/// 1 / sqrt(x), for a finite x of 2^-126 or more. `inversesqrt` takes any x, and is slower.
inline float inverse_sqrt(float x) { return 1.0f / sqrt(x); }
inline Lanes inverse_sqrt(Lanes x) {
  const Lanes guess = detail::rough_inverse_sqrt(x);
  if constexpr (!HWY_ARCH_X86) return guess;  // It is exact.
  // One step of Newton's method. Halving by the exponent spares the busy multipliers.
  const Lanes half = detail::from_bits(detail::bits_of(guess) - (1 << 23));
  return half * (3.0f - (x * guess) * guess);
}

}  // namespace rasterizer
