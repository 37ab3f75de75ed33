// What a shader is made of once its vectors, matrices and calls are gone: operations on one number.
// Every number is 32 bits in each lane of a `Lanes`. A `bool` has all of its bits set, or none.
#pragma once

#include <algorithm>
#include <cstdint>

#include <rasterizer/math/glsl_bits.hpp>
#include <rasterizer/math/glsl_rules.hpp>

namespace rasterizer::detail::shading_language {

// clang-format off
enum class Op : std::uint8_t {
  // These take an instruction or two of the processor.
  copy, square, floor, trunc, round_even, fract, saturate, sqrt, inverse_sqrt, to_int, to_float, ddx, ddy,
  add, mul, min, max, equal, int_add, int_mul, int_min, int_max, int_equal, bit_and, bit_or, bit_xor,
  sub, div, less, less_equal, int_sub, int_less, and_not, add_square,
  shift_left, shift_right, shift_right_signed,
  mul_add, neg_mul_add, select,

  // These are long enough to be worth a call.
  sin, cos, exp2, log2, to_half, from_half,
  atan2, pow, int_div, uint_div,

  // These read from a list, or from a texture.
  pick, sample, sample_level, fetch, sample_cube, sample_3d, sample_compare,

  // See program.hpp and ir.hpp for these.
  step, note, constant, uniform, input, variable, channel,
  assign, anchor, skip, end_skip, loop, end_loop,
};
// clang-format on

constexpr bool is_short(Op op) { return op <= Op::select; }
constexpr bool is_arithmetic(Op op) { return op <= Op::uint_div; }
constexpr bool is_lookup(Op op) { return op >= Op::sample && op <= Op::sample_compare; }
constexpr bool is_shift(Op op) { return op >= Op::shift_left && op <= Op::shift_right_signed; }

/// Whether the first two operands may change places.
constexpr bool commutes(Op op) {
  return (op >= Op::add && op <= Op::bit_xor) || op == Op::mul_add || op == Op::neg_mul_add;
}

/// Of an arithmetic operation.
constexpr std::size_t operand_count(Op op) {
  if (op <= Op::ddy || (op >= Op::sin && op <= Op::from_half)) return 1;
  return op >= Op::mul_add && op <= Op::select ? 3 : 2;
}

RASTERIZER_INLINE Lanes as_bits(LaneMask condition) {
  return Lanes(VecFromMask(kF32, condition.raw()));
}
RASTERIZER_INLINE LaneMask as_mask(Lanes bits) { return LaneMask(MaskFromVec(bits.raw())); }

template <Op kOp, class Integer, class Unsigned>
RASTERIZER_INLINE Integer shifted(Integer bits, int count) {
  if constexpr (kOp == Op::shift_left) return bits << (count & 31);
  if constexpr (kOp == Op::shift_right_signed) return bits >> (count & 31);
  if constexpr (kOp == Op::shift_right) return Integer(Unsigned(bits) >> (count & 31));
}

/// A double holds every quotient exactly enough. A divisor of 0 counts as 1.
template <class T>
T quotient(T a, T b) {
  const double exact = static_cast<double>(a) / static_cast<double>(b == 0 ? 1 : b);
  return static_cast<T>(std::min(exact, static_cast<double>(std::numeric_limits<T>::max())));
}

/// As on a GPU, a negative number has no logarithm and no power.
RASTERIZER_INLINE Lanes nan_if_negative(Lanes x, Lanes result) {
  return select(x >= 0.0f, result, std::numeric_limits<float>::quiet_NaN());
}

/// The one definition of each operation: for both pipelines, for uniforms and for constants.
template <Op kOp>
RASTERIZER_INLINE Lanes apply(Lanes a, Lanes b, [[maybe_unused]] Lanes c) {
  using bits::for_each_lane;
  [[maybe_unused]] const IntLanes i = bits_of(a);
  [[maybe_unused]] const IntLanes j = bits_of(b);
  // NOLINTBEGIN(bugprone-macro-parentheses)
#define RASTERIZER_IS(name, ...) \
  if constexpr (kOp == Op::name) return __VA_ARGS__
  // NOLINTEND(bugprone-macro-parentheses)
  RASTERIZER_IS(copy, a);
  RASTERIZER_IS(square, a * a);
  RASTERIZER_IS(floor, floor(a));
  RASTERIZER_IS(trunc, rule::trunc(a));
  RASTERIZER_IS(round_even, rule::roundEven(a));
  RASTERIZER_IS(fract, fract(a));
  RASTERIZER_IS(saturate, saturate(a));
  RASTERIZER_IS(sqrt, sqrt(a));
  RASTERIZER_IS(inverse_sqrt, inverse_sqrt(a));
  RASTERIZER_IS(to_int, from_bits(round_to_int(a)));
  RASTERIZER_IS(to_float, to_real(i));
  RASTERIZER_IS(ddx, quad_ddx(a));
  RASTERIZER_IS(ddy, quad_ddy(a));
  RASTERIZER_IS(add, a + b);
  RASTERIZER_IS(mul, a * b);
  RASTERIZER_IS(min, min(a, b));
  RASTERIZER_IS(max, max(a, b));
  RASTERIZER_IS(equal, as_bits(a == b));
  RASTERIZER_IS(int_add, from_bits(i + j));
  RASTERIZER_IS(int_mul, from_bits(i * j));
  RASTERIZER_IS(int_min, from_bits(min(i, j)));
  RASTERIZER_IS(int_max, from_bits(max(i, j)));
  RASTERIZER_IS(int_equal, as_bits(i == j));
  RASTERIZER_IS(bit_and, from_bits(i & j));
  RASTERIZER_IS(bit_or, from_bits(i | j));
  RASTERIZER_IS(bit_xor, from_bits(i ^ j));
  RASTERIZER_IS(sub, a - b);
  RASTERIZER_IS(div, a / b);
  RASTERIZER_IS(less, as_bits(a < b));
  RASTERIZER_IS(less_equal, as_bits(a <= b));
  RASTERIZER_IS(int_sub, from_bits(i - j));
  RASTERIZER_IS(int_less, as_bits(i < j));
  RASTERIZER_IS(and_not, from_bits(i & ~j));
  RASTERIZER_IS(select, select(as_mask(a), b, c));

  // The product is rounded before the sum, so that every processor gives the same number.
  RASTERIZER_IS(add_square, a * a + b);
  RASTERIZER_IS(mul_add, a * b + c);
  RASTERIZER_IS(neg_mul_add, c - a * b);

  RASTERIZER_IS(sin, sin(a));
  RASTERIZER_IS(cos, cos(a));
  RASTERIZER_IS(exp2, exp2(a));
  RASTERIZER_IS(log2, nan_if_negative(a, log2(max(a, 0.0f))));
  RASTERIZER_IS(pow, nan_if_negative(a, pow(max(a, 0.0f), b)));
  RASTERIZER_IS(atan2, atan2(a, b));
  RASTERIZER_IS(to_half, from_bits(IntLanes(bits::packHalf2x16(Vec2<Lanes>(a, 0.0f)))));
  RASTERIZER_IS(from_half, bits::unpackHalf2x16(UintLanes(i)).x);
  RASTERIZER_IS(int_div, from_bits(for_each_lane(quotient<std::int32_t>, i, j)));
  RASTERIZER_IS(
      uint_div,
      from_bits(IntLanes(for_each_lane(quotient<std::uint32_t>, UintLanes(i), UintLanes(j)))));
#undef RASTERIZER_IS
  if constexpr (is_shift(kOp))
    return from_bits(for_each_lane(shifted<kOp, std::int32_t, std::uint32_t>, i, j));
}

/// `apply` for an operation that is known only at run time, on the bits of single numbers.
std::uint32_t evaluate(Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c);

}  // namespace rasterizer::detail::shading_language
