// GLSL's built-in functions, by the formulas of section 8 of its specification.
#include <numbers>

#include <spirv/unified1/GLSL.std.450.h>

#include <rasterizer/glsl/compiler/lowering.hpp>

namespace rasterizer::detail::shading_language {
namespace {

Value exponential(Value x) { return emit(Op::exp2, x * std::numbers::log2e_v<float>); }
Value logarithm(Value x) { return emit(Op::log2, x) * std::numbers::ln2_v<float>; }
Value with_sign_of(Value x, Value size) { return size ^ (x & -0.0f); }
Value other_side(Value x) { return sqrt((1.0f - x) * (1.0f + x)); }

/// Like a GPU's compiler, this multiplies out a small constant exponent, for a negative base too.
Value power(Value x, Value exponent) {
  if (exponent == 1.0f) return x;
  if (exponent == 2.0f) return x * x;
  if (exponent == 3.0f) return x * x * x;
  if (exponent == 4.0f) return (x * x) * (x * x);
  return emit(Op::pow, x, exponent);
}

Value hyperbolic_tangent(Value x) {
  const Value e = exponential(abs(x) * -2.0f);
  return with_sign_of(x, (1.0f - e) / (1.0f + e));
}

template <Op kSignedOp>
Value unsigned_extreme(Value a, Value b) {
  const Value top = constant(1U << 31);
  return emit(kSignedOp, a ^ top, b ^ top) ^ top;
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define RASTERIZER_FORMULA(...) \
  [](Value x, [[maybe_unused]] Value y, [[maybe_unused]] Value z) -> Value { return __VA_ARGS__; }
// NOLINTEND(bugprone-macro-parentheses)

const std::map<std::uint32_t, ScalarFunction>& scalar_built_ins() {
  static const std::map<std::uint32_t, ScalarFunction> table{
      {GLSLstd450Round, RASTERIZER_FORMULA(emit(Op::round_even, x))},
      {GLSLstd450RoundEven, RASTERIZER_FORMULA(emit(Op::round_even, x))},
      {GLSLstd450Trunc, RASTERIZER_FORMULA(emit(Op::trunc, x))},
      {GLSLstd450Floor, RASTERIZER_FORMULA(floor(x))},
      {GLSLstd450Ceil, RASTERIZER_FORMULA(-floor(-x))},
      {GLSLstd450Fract, RASTERIZER_FORMULA(emit(Op::fract, x))},
      {GLSLstd450FAbs, RASTERIZER_FORMULA(abs(x))},
      {GLSLstd450SAbs, RASTERIZER_FORMULA(emit(Op::int_max, x, emit(Op::int_sub, {}, x)))},
      {GLSLstd450FSign, RASTERIZER_FORMULA(rule::sign(x))},
      {GLSLstd450SSign, RASTERIZER_FORMULA(int_clamp(x, integer(-1), integer(1)))},
      {GLSLstd450Radians, RASTERIZER_FORMULA(rule::radians(x))},
      {GLSLstd450Degrees, RASTERIZER_FORMULA(rule::degrees(x))},
      {GLSLstd450Sin, RASTERIZER_FORMULA(emit(Op::sin, x))},
      {GLSLstd450Cos, RASTERIZER_FORMULA(emit(Op::cos, x))},
      {GLSLstd450Tan, RASTERIZER_FORMULA(emit(Op::sin, x) / emit(Op::cos, x))},
      {GLSLstd450Asin, RASTERIZER_FORMULA(emit(Op::atan2, x, other_side(x)))},
      {GLSLstd450Acos, RASTERIZER_FORMULA(emit(Op::atan2, other_side(x), x))},
      {GLSLstd450Atan, RASTERIZER_FORMULA(emit(Op::atan2, x, 1.0f))},
      {GLSLstd450Atan2, RASTERIZER_FORMULA(emit(Op::atan2, x, y))},
      {GLSLstd450Sinh, RASTERIZER_FORMULA((exponential(x) - exponential(-x)) * 0.5f)},
      {GLSLstd450Cosh, RASTERIZER_FORMULA((exponential(x) + exponential(-x)) * 0.5f)},
      {GLSLstd450Tanh, RASTERIZER_FORMULA(hyperbolic_tangent(x))},
      {GLSLstd450Asinh,
       RASTERIZER_FORMULA(with_sign_of(x, logarithm(abs(x) + sqrt(x * x + 1.0f))))},
      {GLSLstd450Acosh, RASTERIZER_FORMULA(logarithm(x + sqrt(x * x - 1.0f)))},
      {GLSLstd450Atanh, RASTERIZER_FORMULA(logarithm((1.0f + x) / (1.0f - x)) * 0.5f)},
      {GLSLstd450Pow, RASTERIZER_FORMULA(power(x, y))},
      {GLSLstd450Exp, RASTERIZER_FORMULA(exponential(x))},
      {GLSLstd450Log, RASTERIZER_FORMULA(logarithm(x))},
      {GLSLstd450Exp2, RASTERIZER_FORMULA(emit(Op::exp2, x))},
      {GLSLstd450Log2, RASTERIZER_FORMULA(emit(Op::log2, x))},
      {GLSLstd450Sqrt, RASTERIZER_FORMULA(sqrt(x))},
      {GLSLstd450InverseSqrt, RASTERIZER_FORMULA(rule::inversesqrt(x))},
      {GLSLstd450FMin, RASTERIZER_FORMULA(min(x, y))},
      {GLSLstd450FMax, RASTERIZER_FORMULA(max(x, y))},
      {GLSLstd450SMin, RASTERIZER_FORMULA(emit(Op::int_min, x, y))},
      {GLSLstd450SMax, RASTERIZER_FORMULA(emit(Op::int_max, x, y))},
      {GLSLstd450UMin, RASTERIZER_FORMULA(unsigned_extreme<Op::int_min>(x, y))},
      {GLSLstd450UMax, RASTERIZER_FORMULA(unsigned_extreme<Op::int_max>(x, y))},
      {GLSLstd450FClamp,
       RASTERIZER_FORMULA(y == 0.0f && z == 1.0f ? saturate(x) : min(max(x, y), z))},
      {GLSLstd450SClamp, RASTERIZER_FORMULA(int_clamp(x, y, z))},
      {GLSLstd450UClamp,
       RASTERIZER_FORMULA(unsigned_extreme<Op::int_min>(unsigned_extreme<Op::int_max>(x, y), z))},
      {GLSLstd450FMix, RASTERIZER_FORMULA(x * (1.0f - z) + y * z)},
      {GLSLstd450Step, RASTERIZER_FORMULA(rule::step(x, y))},
      {GLSLstd450SmoothStep, RASTERIZER_FORMULA(rule::smoothstep(x, y, z))},
      {GLSLstd450Fma, RASTERIZER_FORMULA(rule::fma(x, y, z))},
      {GLSLstd450Ldexp, RASTERIZER_FORMULA(x * emit(Op::exp2, to_float(y)))},
  };
  return table;
}

Values scaled(const Values& v, Value factor) {
  return componentwise(RASTERIZER_FORMULA(x * y), v, {factor});
}
Values difference(const Values& a, const Values& b) {
  return componentwise(RASTERIZER_FORMULA(x - y), a, b);
}
Values selected(Value condition, const Values& a, const Values& b) {
  return componentwise(RASTERIZER_FORMULA(select(x, y, z)), {condition}, a, b);
}
Values whole_parts(const Values& v) {
  return componentwise(RASTERIZER_FORMULA(emit(Op::trunc, x)), v);
}

#undef RASTERIZER_FORMULA

Value length_of(const Values& v) { return v.size() == 1 ? abs(v[0]) : sqrt(dot(v, v)); }

Values refracted(const Values& incident, const Values& normal, Value eta) {
  const Value cosine = dot(normal, incident);
  const Value k = 1.0f - eta * eta * (1.0f - cosine * cosine);
  return selected(k < 0.0f, {0.0f},
                  difference(scaled(incident, eta), scaled(normal, eta * cosine + sqrt(k))));
}

Value determinant_of(const Values& matrix, std::size_t n);

/// The determinant without one column and one row, with the sign of that place.
Value cofactor(const Values& matrix, std::size_t n, std::size_t column, std::size_t row) {
  Values rest;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    if (k / n != column && k % n != row) rest.push_back(matrix[k]);
  }
  const Value size = determinant_of(rest, n - 1);
  return (column + row) % 2 == 0 ? size : -size;
}

Value determinant_of(const Values& matrix, std::size_t n) {
  if (n == 1) return matrix[0];
  Value sum;
  for (std::size_t row = 0; row < n; ++row) sum = sum + matrix[row] * cofactor(matrix, n, 0, row);
  return sum;
}

Values inverse_of(const Values& matrix, std::size_t n) {
  Values adjugate;
  for (std::size_t k = 0; k < matrix.size(); ++k)
    adjugate.push_back(cofactor(matrix, n, k % n, k / n));
  return scaled(adjugate, 1.0f / determinant_of(matrix, n));
}

/// How the numbers of `pack` and `unpack` are stored.
enum class Packing { snorm, unorm, half };

float packed_one(Packing packing, int width) {
  return static_cast<float>((1 << (packing == Packing::snorm ? width - 1 : width)) - 1);
}

Values packed(const Values& v, Packing packing) {
  const int width = 32 / static_cast<int>(v.size());
  Value all;
  for (int k = 0; const Value x : v) {
    const Value clamped = min(max(x, packing == Packing::snorm ? -1.0f : 0.0f), 1.0f);
    const Value field = packing == Packing::half
                            ? emit(Op::to_half, x)
                            : emit(Op::to_int, clamped * packed_one(packing, width));
    all = all | emit(Op::shift_left, field & integer((1 << width) - 1), integer(width * k++));
  }
  return {all};
}

Values unpacked(Value all, Packing packing, int count) {
  const int width = 32 / count;
  Values v;
  for (int k = 1; k <= count; ++k) {
    const Value field =
        emit(packing == Packing::snorm ? Op::shift_right_signed : Op::shift_right,
             emit(Op::shift_left, all, integer(32 - width * k)), integer(32 - width));
    v.push_back(packing == Packing::half
                    ? emit(Op::from_half, field)
                    : max(to_float(field) / packed_one(packing, width), -1.0f));
  }
  return v;
}

}  // namespace

Values Lowering::built_in(const Statement& statement) {
  const std::uint32_t name = statement.operands[1];
  const std::span<const Id> w = statement.operands.subspan(2);
  const auto argument = [&](std::size_t k) {
    return k < w.size() && find_pointer(w[k]) == nullptr ? values_of(w[k]) : Values(1);
  };
  const Values a = argument(0);
  const Values b = argument(1);
  const Values c = argument(2);
  if (const auto found = scalar_built_ins().find(name); found != scalar_built_ins().end())
    return componentwise(found->second, a, b, c);

  switch (name) {
    case GLSLstd450Length: return {length_of(a)};
    case GLSLstd450Distance: return {length_of(difference(a, b))};
    case GLSLstd450Normalize: return scaled(a, emit(Op::inverse_sqrt, dot(a, a)));
    case GLSLstd450Cross:
      return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    case GLSLstd450FaceForward: return selected(dot(c, b) < 0.0f, a, scaled(a, -1.0f));
    case GLSLstd450Reflect: return difference(a, scaled(b, 2.0f * dot(b, a)));
    case GLSLstd450Refract: return refracted(a, b, c[0]);
    case GLSLstd450Determinant:
      return {determinant_of(a, module_.definitions.at(w[0]).type->count)};
    case GLSLstd450MatrixInverse: return inverse_of(a, statement.type->count);
    case GLSLstd450Modf:
      store(*find_pointer(w[1]), whole_parts(a));
      return difference(a, whole_parts(a));
    case GLSLstd450ModfStruct: {
      Values both = difference(a, whole_parts(a));
      std::ranges::copy(whole_parts(a), std::back_inserter(both));
      return both;
    }
    case GLSLstd450PackSnorm2x16:
    case GLSLstd450PackSnorm4x8: return packed(a, Packing::snorm);
    case GLSLstd450PackUnorm2x16:
    case GLSLstd450PackUnorm4x8: return packed(a, Packing::unorm);
    case GLSLstd450PackHalf2x16: return packed(a, Packing::half);
    case GLSLstd450UnpackSnorm2x16: return unpacked(a[0], Packing::snorm, 2);
    case GLSLstd450UnpackSnorm4x8: return unpacked(a[0], Packing::snorm, 4);
    case GLSLstd450UnpackUnorm2x16: return unpacked(a[0], Packing::unorm, 2);
    case GLSLstd450UnpackUnorm4x8: return unpacked(a[0], Packing::unorm, 4);
    case GLSLstd450UnpackHalf2x16: return unpacked(a[0], Packing::half, 2);
    default: fail("this function came after GLSL 3.30, and is left out");
  }
}

}  // namespace rasterizer::detail::shading_language
