// GLSL's operators and constructors, taken apart into operations on single numbers.
#include <rasterizer/glsl/compiler/lowering.hpp>

namespace rasterizer::detail::shading_language {
namespace {

template <Op kOp>
Value operation(Value a, Value b, Value c) {
  return emit(kOp, a, b, c);
}

/// Flipping the top bits turns the unsigned order into the signed one.
Value unsigned_less(Value a, Value b) {
  return emit(Op::int_less, a ^ constant(1U << 31), b ^ constant(1U << 31));
}

template <Op kDivide>
Value int_remainder(Value a, Value b, Value /*unused*/) {
  return emit(Op::int_sub, a, emit(Op::int_mul, emit(kDivide, a, b), b));
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define RASTERIZER_FORMULA(...) \
  []([[maybe_unused]] Value a, [[maybe_unused]] Value b, Value) -> Value { return __VA_ARGS__; }
// NOLINTEND(bugprone-macro-parentheses)

// OpenGL counts y upwards, and the pipeline downwards.
const std::map<SpvOp, ScalarFunction>& operators() {
  static const std::map<SpvOp, ScalarFunction> table{
      {SpvOpFNegate, RASTERIZER_FORMULA(-a)},
      {SpvOpFAdd, operation<Op::add>},
      {SpvOpFSub, operation<Op::sub>},
      {SpvOpFMul, operation<Op::mul>},
      {SpvOpFDiv, operation<Op::div>},
      {SpvOpFMod, RASTERIZER_FORMULA(a - b * floor(a / b))},
      {SpvOpVectorTimesScalar, operation<Op::mul>},
      {SpvOpMatrixTimesScalar, operation<Op::mul>},
      {SpvOpSNegate, RASTERIZER_FORMULA(emit(Op::int_sub, {}, a))},
      {SpvOpIAdd, operation<Op::int_add>},
      {SpvOpISub, operation<Op::int_sub>},
      {SpvOpIMul, operation<Op::int_mul>},
      {SpvOpSDiv, operation<Op::int_div>},
      {SpvOpUDiv, operation<Op::uint_div>},
      {SpvOpSMod, int_remainder<Op::int_div>},
      {SpvOpSRem, int_remainder<Op::int_div>},
      {SpvOpUMod, int_remainder<Op::uint_div>},
      {SpvOpShiftLeftLogical, operation<Op::shift_left>},
      {SpvOpShiftRightLogical, operation<Op::shift_right>},
      {SpvOpShiftRightArithmetic, operation<Op::shift_right_signed>},
      {SpvOpBitwiseAnd, operation<Op::bit_and>},
      {SpvOpBitwiseOr, operation<Op::bit_or>},
      {SpvOpBitwiseXor, operation<Op::bit_xor>},
      {SpvOpNot, RASTERIZER_FORMULA(~a)},
      {SpvOpLogicalAnd, operation<Op::bit_and>},
      {SpvOpLogicalOr, operation<Op::bit_or>},
      {SpvOpLogicalNotEqual, operation<Op::bit_xor>},
      {SpvOpLogicalEqual, operation<Op::int_equal>},
      {SpvOpLogicalNot, RASTERIZER_FORMULA(~a)},
      {SpvOpSelect, operation<Op::select>},
      {SpvOpFOrdEqual, operation<Op::equal>},
      {SpvOpFOrdNotEqual, RASTERIZER_FORMULA(~emit(Op::equal, a, b))},
      {SpvOpFUnordNotEqual, RASTERIZER_FORMULA(~emit(Op::equal, a, b))},
      {SpvOpFOrdLessThan, operation<Op::less>},
      {SpvOpFOrdLessThanEqual, operation<Op::less_equal>},
      {SpvOpFOrdGreaterThan, RASTERIZER_FORMULA(b < a)},
      {SpvOpFOrdGreaterThanEqual, RASTERIZER_FORMULA(b <= a)},
      {SpvOpIEqual, operation<Op::int_equal>},
      {SpvOpINotEqual, RASTERIZER_FORMULA(~emit(Op::int_equal, a, b))},
      {SpvOpSLessThan, operation<Op::int_less>},
      {SpvOpSLessThanEqual, RASTERIZER_FORMULA(~emit(Op::int_less, b, a))},
      {SpvOpSGreaterThan, RASTERIZER_FORMULA(emit(Op::int_less, b, a))},
      {SpvOpSGreaterThanEqual, RASTERIZER_FORMULA(~emit(Op::int_less, a, b))},
      {SpvOpULessThan, RASTERIZER_FORMULA(unsigned_less(a, b))},
      {SpvOpULessThanEqual, RASTERIZER_FORMULA(~unsigned_less(b, a))},
      {SpvOpUGreaterThan, RASTERIZER_FORMULA(unsigned_less(b, a))},
      {SpvOpUGreaterThanEqual, RASTERIZER_FORMULA(~unsigned_less(a, b))},
      {SpvOpIsNan, RASTERIZER_FORMULA(~emit(Op::equal, a, a))},
      {SpvOpIsInf, RASTERIZER_FORMULA(emit(Op::equal, abs(a), kInfinity))},
      {SpvOpConvertFToS, RASTERIZER_FORMULA(to_int(a))},
      {SpvOpConvertFToU, RASTERIZER_FORMULA(to_unsigned(a))},
      {SpvOpConvertSToF, operation<Op::to_float>},
      {SpvOpConvertUToF, RASTERIZER_FORMULA(unsigned_to_float(a))},
      {SpvOpDPdx, operation<Op::ddx>},
      {SpvOpDPdy, RASTERIZER_FORMULA(-emit(Op::ddy, a))},
      {SpvOpFwidth, RASTERIZER_FORMULA(abs(emit(Op::ddx, a)) + abs(emit(Op::ddy, a)))},
  };
  return table;
}

#undef RASTERIZER_FORMULA

Values transposed(const Values& matrix, std::size_t rows) {
  const std::size_t columns = matrix.size() / rows;
  Values result(matrix.size());
  for (std::size_t k = 0; k < matrix.size(); ++k) result[k % rows * columns + k / rows] = matrix[k];
  return result;
}

/// `a` has `inner` columns, and `b` as many rows.
Values product(const Values& a, const Values& b, std::size_t inner) {
  const Values rows = transposed(a, a.size() / inner);
  Values result;
  for (std::size_t column = 0; column < b.size(); column += inner) {
    for (std::size_t row = 0; row < rows.size(); row += inner)
      result.push_back(dot({&rows[row], inner}, {&b[column], inner}));
  }
  return result;
}

std::size_t offset_in(const Type* type, std::span<const std::uint32_t> indices) {
  std::size_t offset = 0;
  for (const std::uint32_t index : indices) {
    offset += type->part(index).second;
    type = type->part(index).first;
  }
  return offset;
}

}  // namespace

Values componentwise(ScalarFunction function, const Values& a, const Values& b, const Values& c) {
  Values result(std::max({a.size(), b.size(), c.size()}));
  for (std::size_t k = 0; k < result.size(); ++k)
    result[k] = function(a[k % a.size()], b[k % b.size()], c[k % c.size()]);
  return result;
}

Value dot(std::span<const Value> a, std::span<const Value> b) {
  Value sum;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a[k] != Value() && b[k] != Value()) sum = sum + a[k] * b[k];
  }
  return sum;
}

Values Lowering::expression(const Statement& statement) {
  const std::span<const Id> w = statement.operands;
  if (const auto found = operators().find(statement.op); found != operators().end()) {
    std::array<Values, 3> operands{Values(1), Values(1), Values(1)};
    for (std::size_t k = 0; k < w.size(); ++k) operands[k] = values_of(w[k]);
    return componentwise(found->second, operands[0], operands[1], operands[2]);
  }
  if (std::optional<Values> result = composite(statement)) return std::move(*result);
  if (std::optional<Values> result = linear_algebra(statement)) return std::move(*result);
  return statement.op == SpvOpExtInst ? built_in(statement) : texture_function(statement);
}

std::optional<Values> Lowering::composite(const Statement& statement) {
  const std::span<const Id> w = statement.operands;
  Values result;
  const auto append = [&](Id id) {
    const Values& more = values_of(id);
    result.insert(result.end(), more.begin(), more.end());
  };
  switch (statement.op) {
    case SpvOpUndef: return Values(statement.type->size);
    case SpvOpBitcast:
    case SpvOpCopyObject:
    case SpvOpCopyLogical:
    case SpvOpImage: return values_of(w[0]);
    case SpvOpCompositeConstruct:
      std::ranges::for_each(w, append);
      result.resize(statement.type->size);
      return result;
    case SpvOpCompositeExtract: {
      const Value* first =
          &values_of(w[0])[offset_in(module_.definitions.at(w[0]).type, w.subspan(1))];
      return Values(first, first + statement.type->size);
    }
    case SpvOpCompositeInsert:
      append(w[1]);
      std::ranges::copy(values_of(w[0]), &result[offset_in(statement.type, w.subspan(2))]);
      return result;
    case SpvOpVectorShuffle: {
      std::ranges::for_each(w.first(2), append);
      Values chosen;
      for (const std::size_t k : w.subspan(2)) chosen.push_back(result[k % result.size()]);
      return chosen;
    }
    case SpvOpVectorExtractDynamic:
      append(w[0]);
      return Values{
          pick(int_clamp(values_of(w[1])[0], {}, integer(int(result.size()) - 1)), result)};
    default: return std::nullopt;
  }
}

std::optional<Values> Lowering::linear_algebra(const Statement& statement) {
  const std::span<const Id> w = statement.operands;
  const auto count_of = [&](Id id) { return module_.definitions.at(id).type->count; };
  switch (statement.op) {
    case SpvOpDot:
    case SpvOpVectorTimesMatrix:
    case SpvOpMatrixTimesVector:
    case SpvOpMatrixTimesMatrix: return product(values_of(w[0]), values_of(w[1]), count_of(w[0]));
    case SpvOpOuterProduct: return product(values_of(w[0]), values_of(w[1]), 1);
    case SpvOpTranspose: return transposed(values_of(w[0]), statement.type->count);
    case SpvOpAny:
    case SpvOpAll: {
      Value result = boolean(statement.op == SpvOpAll);
      for (const Value each : values_of(w[0]))
        result = statement.op == SpvOpAll ? result & each : result | each;
      return Values{result};
    }
    default: return std::nullopt;
  }
}

}  // namespace rasterizer::detail::shading_language
