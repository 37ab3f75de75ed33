// GLSL's functions that take a number apart, or pack several into one. They are rare in shaders, so
// for `Lanes` each runs its plain twin a lane at a time.
#pragma once

#include <bit>
#include <utility>

#include <glm/packing.hpp>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/uint_lanes.hpp>

// NOLINTBEGIN(readability-identifier-naming): GLSL's own names.
namespace rasterizer::detail::bits {

template <class T>
  requires std::is_arithmetic_v<T>
T one_lane(T x, std::size_t /*lane*/) {
  return x;
}
inline float one_lane(Lanes x, std::size_t lane) { return spill(x)[lane]; }
inline std::int32_t one_lane(IntLanes x, std::size_t lane) { return spill(x)[lane]; }
inline std::uint32_t one_lane(UintLanes x, std::size_t lane) {
  return static_cast<std::uint32_t>(one_lane(static_cast<IntLanes>(x), lane));
}
template <glm::length_t N, class T>
auto one_lane(const glm::vec<N, T>& v, std::size_t lane) {
  glm::vec<N, decltype(one_lane(v[0], lane))> plain;
  for (glm::length_t k = 0; k < N; ++k) plain[k] = one_lane(v[k], lane);
  return plain;
}

inline Lanes joined(const PerLane<float>& lanes) { return Lanes::load(lanes.data()); }
inline IntLanes joined(const PerLane<std::int32_t>& lanes) { return IntLanes::load(lanes.data()); }
inline UintLanes joined(const PerLane<std::uint32_t>& lanes) {
  return UintLanes(joined(std::bit_cast<PerLane<std::int32_t>>(lanes)));
}
template <glm::length_t N, class T>
auto joined(const PerLane<glm::vec<N, T>>& lanes) {
  glm::vec<N, decltype(joined(PerLane<T>{}))> wide;
  for (glm::length_t k = 0; k < N; ++k) {
    PerLane<T> component;
    for (std::size_t lane = 0; lane < kLanes; ++lane) component[lane] = lanes[lane][k];
    wide[k] = joined(component);
  }
  return wide;
}

template <class Function, class... T>
auto for_each_lane(Function plain, const T&... x) {
  PerLane<decltype(plain(one_lane(x, 0)...))> results;
  for (std::size_t lane = 0; lane < kLanes; ++lane) results[lane] = plain(one_lane(x, lane)...);
  return joined(results);
}

namespace rule {

using glm::floatBitsToInt, glm::floatBitsToUint, glm::intBitsToFloat, glm::uintBitsToFloat,
    glm::packUnorm2x16, glm::packSnorm2x16, glm::packUnorm4x8, glm::packSnorm4x8, glm::packHalf2x16,
    glm::unpackUnorm2x16, glm::unpackSnorm2x16, glm::unpackUnorm4x8, glm::unpackSnorm4x8,
    glm::unpackHalf2x16;

// GLM's own functions of integers depart from section 8.8 of the specification for negative ones.

template <class T>
int bitCount(T x) {
  return std::popcount(static_cast<std::uint32_t>(x));
}

template <class T>
int findLSB(T x) {
  return x == 0 ? -1 : std::countr_zero(static_cast<std::uint32_t>(x));
}

/// For a negative number, the highest bit that is 0.
template <class T>
int findMSB(T x) {
  return 31 - std::countl_zero(static_cast<std::uint32_t>(std::cmp_less(x, 0) ? ~x : x));
}

template <class T>
T bitfieldReverse(T x) {
  T reversed = 0;
  for (int bit = 0; bit < 32; ++bit) reversed = reversed << 1 | (x >> bit & 1);
  return reversed;
}

/// GLSL leaves the result undefined for a field that does not fit.
inline bool is_field(int offset, int count) {
  return offset >= 0 && count > 0 && count <= 32 - offset;
}

/// A signed field keeps its sign.
template <class T>
T bitfieldExtract(T x, int offset, int count) {
  return is_field(offset, count) ? x << (32 - offset - count) >> (32 - count) : 0;
}

template <class T>
T bitfieldInsert(T base, std::type_identity_t<T> insert, int offset, int count) {
  if (!is_field(offset, count)) return base;
  const auto field = static_cast<T>(~0U >> (32 - count) << offset);
  return (base & ~field) | (insert << offset & field);
}

}  // namespace rule

template <class T>
concept WideInteger = std::same_as<T, IntLanes> || std::same_as<T, UintLanes>;

template <class T>
concept WideNumber = WideInteger<T> || std::same_as<T, Lanes>;

// As in glsl.hpp, any other overload beats the form for plain numbers, and the rest beat GLM's.
#define RASTERIZER_BY_LANE(name, ...)                                                  \
  {                                                                                    \
    return for_each_lane([](auto... one) { return rule::name(one...); }, __VA_ARGS__); \
  }
#define RASTERIZER_OF_PLAIN(name)            \
  template <class... T>                      \
    requires(std::is_arithmetic_v<T> && ...) \
  auto name(const T&... x) {                 \
    return rule::name(x...);                 \
  }
#define RASTERIZER_OF_NUMBER(name) \
  RASTERIZER_OF_PLAIN(name)        \
  template <WideNumber T>          \
  auto name(T x) RASTERIZER_BY_LANE(name, x)
#define RASTERIZER_OF_VECTOR(name, Wide) \
  template <glm::length_t N>             \
  auto name(const glm::vec<N, Wide>& v) RASTERIZER_BY_LANE(name, v)

// clang-format off
RASTERIZER_OF_NUMBER(floatBitsToInt) RASTERIZER_OF_VECTOR(floatBitsToInt, Lanes)
RASTERIZER_OF_NUMBER(floatBitsToUint) RASTERIZER_OF_VECTOR(floatBitsToUint, Lanes)
RASTERIZER_OF_NUMBER(intBitsToFloat) RASTERIZER_OF_VECTOR(intBitsToFloat, IntLanes)
RASTERIZER_OF_NUMBER(uintBitsToFloat) RASTERIZER_OF_VECTOR(uintBitsToFloat, UintLanes)
RASTERIZER_OF_NUMBER(unpackUnorm2x16) RASTERIZER_OF_VECTOR(packUnorm2x16, Lanes)
RASTERIZER_OF_NUMBER(unpackSnorm2x16) RASTERIZER_OF_VECTOR(packSnorm2x16, Lanes)
RASTERIZER_OF_NUMBER(unpackUnorm4x8) RASTERIZER_OF_VECTOR(packUnorm4x8, Lanes)
RASTERIZER_OF_NUMBER(unpackSnorm4x8) RASTERIZER_OF_VECTOR(packSnorm4x8, Lanes)
RASTERIZER_OF_NUMBER(unpackHalf2x16) RASTERIZER_OF_VECTOR(packHalf2x16, Lanes)
RASTERIZER_OF_NUMBER(bitCount)
RASTERIZER_OF_NUMBER(findLSB)
RASTERIZER_OF_NUMBER(findMSB)
RASTERIZER_OF_NUMBER(bitfieldReverse)
RASTERIZER_OF_PLAIN(bitfieldExtract)
RASTERIZER_OF_PLAIN(bitfieldInsert)

template <WideInteger T>
T bitfieldExtract(T x, int offset, int count) RASTERIZER_BY_LANE(bitfieldExtract, x, offset, count)

template <WideInteger T>
T bitfieldInsert(T base, T insert, int offset, int count)
    RASTERIZER_BY_LANE(bitfieldInsert, base, insert, offset, count)
// clang-format on

#undef RASTERIZER_BY_LANE
#undef RASTERIZER_OF_PLAIN
#undef RASTERIZER_OF_NUMBER
#undef RASTERIZER_OF_VECTOR

    /// The fraction of `x`, and in `whole` the rest. Both have the sign of `x`.
    inline Lanes modf(Lanes x, Lanes& whole) {
  whole = Lanes(Trunc(x.raw()));
  return select(x == whole, 0.0f, x - whole);
}

/// x = significand * 2^exponent, with a significand from 1/2 up to 1.
inline Lanes frexp(Lanes x, IntLanes& exponent) {
  PerLane<float> significands = spill(x);
  PerLane<std::int32_t> exponents;
  for (std::size_t lane = 0; lane < kLanes; ++lane)
    significands[lane] = std::frexp(significands[lane], &exponents[lane]);
  exponent = joined(exponents);
  return joined(significands);
}

template <std::same_as<Lanes> T>
Lanes ldexp(T x, IntLanes exponent) {
  return for_each_lane([](float a, int b) { return std::ldexp(a, b); }, x, exponent);
}

// C's two take a pointer where GLSL's have an `out` parameter.
template <std::same_as<float> T, std::same_as<float> Whole>
float modf(T x, Whole& whole) {
  return std::modf(x, &whole);
}
template <std::same_as<float> T, std::same_as<int> Exponent>
float frexp(T x, Exponent& exponent) {
  return std::frexp(x, &exponent);
}

// GLM's `modf` of vectors calls the one above.

template <glm::length_t N>
glm::vec<N, Lanes> frexp(const glm::vec<N, Lanes>& v, glm::vec<N, IntLanes>& exponent) {
  glm::vec<N, Lanes> significand;
  for (glm::length_t k = 0; k < N; ++k) significand[k] = bits::frexp(v[k], exponent[k]);
  return significand;
}

template <glm::length_t N>
glm::vec<N, Lanes> ldexp(const glm::vec<N, Lanes>& v, const glm::vec<N, IntLanes>& exponent) {
  return for_each_lane([](auto a, auto b) { return glm::ldexp(a, b); }, v, exponent);
}

}  // namespace rasterizer::detail::bits
// NOLINTEND(readability-identifier-naming)

namespace rasterizer {

using std::frexp, std::ldexp, std::modf;

using detail::bits::floatBitsToInt, detail::bits::floatBitsToUint, detail::bits::intBitsToFloat,
    detail::bits::uintBitsToFloat, detail::bits::packUnorm2x16, detail::bits::packSnorm2x16,
    detail::bits::packUnorm4x8, detail::bits::packSnorm4x8, detail::bits::packHalf2x16,
    detail::bits::unpackUnorm2x16, detail::bits::unpackSnorm2x16, detail::bits::unpackUnorm4x8,
    detail::bits::unpackSnorm4x8, detail::bits::unpackHalf2x16, detail::bits::bitCount,
    detail::bits::findLSB, detail::bits::findMSB, detail::bits::bitfieldReverse,
    detail::bits::bitfieldExtract, detail::bits::bitfieldInsert, detail::bits::modf,
    detail::bits::frexp, detail::bits::ldexp;

}  // namespace rasterizer
