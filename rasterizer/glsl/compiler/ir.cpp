#include <bit>

#include <rasterizer/glsl/compiler/ir.hpp>

namespace rasterizer::detail::shading_language {
namespace {

thread_local Builder* current_builder = nullptr;

const Node& node_of(Value value) { return Builder::current()[value]; }

/// `x`, if the value is `~x`.
std::optional<Value> complemented(Value value) {
  const Node& node = node_of(value);
  if (node.op != Op::bit_xor || bits_if_constant(Value::of_node(node.operands[1])) != ~0U)
    return {};
  return Value::of_node(node.operands[0]);
}

/// Shorter ways to `a OP constant`.
std::optional<Value> with_constant(Op op, Value a, std::uint32_t bits) {
  const auto number = std::bit_cast<float>(bits);
  const bool is_power_of_two = std::isnormal(number) && bits << 9 == 0;
  if ((op == Op::add && number == 0) || (op == Op::mul && number == 1)) return a;
  if (op == Op::int_mul && bits == 1) return a;
  if (op == Op::div && is_power_of_two) return a * (1 / number);
  if (op == Op::uint_div && std::has_single_bit(bits))
    return emit(Op::shift_right, a, integer(std::countr_zero(bits)));
  if (bits == 0 && (op == Op::int_add || op == Op::bit_or || op == Op::bit_xor || is_shift(op)))
    return a;
  if (op == Op::bit_and && (bits == 0 || bits == ~0U)) return bits == 0 ? Value() : a;
  if (op == Op::bit_or && bits == ~0U) return boolean(true);
  if (op == Op::bit_xor && bits == ~0U) return complemented(a);
  return {};
}

std::optional<Value> simplified_select(Value condition, Value a, Value b) {
  if (const auto known = bits_if_constant(condition)) return *known != 0 ? a : b;
  if (a == b) return a;
  if (const auto opposite = complemented(condition)) return select(*opposite, b, a);
  if (b == Value()) return condition & a;
  if (a == Value()) return ~condition & b;
  if (bits_if_constant(a) == ~0U) return condition | b;
  return {};
}

std::optional<Value> simplified(Op op, Value a, Value b, Value c) {
  if (op == Op::select) return simplified_select(a, b, c);
  if ((op == Op::ddx || op == Op::ddy) && node_of(a).is_uniform) return Value();
  if (op == Op::trunc && node_of(a).op == Op::floor) return a;
  if (operand_count(op) != 2) return {};
  if (op == Op::mul && a == b) return emit(Op::square, a);
  if (op == Op::sub && node_of(b).is_uniform) return a + -b;
  if (const auto bits = bits_if_constant(b)) return with_constant(op, a, *bits);
  if (op != Op::bit_and) return {};
  if (const auto opposite = complemented(b)) return emit(Op::and_not, a, *opposite);
  if (const auto opposite = complemented(a)) return emit(Op::and_not, b, *opposite);
  return {};
}

std::vector<std::uint32_t> ids_of(const Values& values) {
  std::vector<std::uint32_t> ids(values.size());
  std::ranges::transform(values, ids.begin(), &Value::id);
  return ids;
}

}  // namespace

Value::Value(float number) : id(constant(std::bit_cast<std::uint32_t>(number)).id) {}

Builder::Builder() {
  current_builder = this;
  constant(0);
}

Builder::~Builder() { current_builder = nullptr; }

Builder& Builder::current() { return *current_builder; }

Value Builder::add(Node node) {
  if (!node.is_uniform) order_.push_back(static_cast<std::uint32_t>(nodes_.size()));
  nodes_.push_back(std::move(node));
  return Value::of_node(nodes_.size() - 1);
}

Value Builder::add(Op op, const Values& operands, std::uint32_t number) {
  return add(Node{op, ids_of(operands), number});
}

Value Builder::find_or_add(Node node) {
  const auto [place, is_new] = known_.try_emplace(node);
  if (!is_new) return place->second;
  if (!node.is_uniform) forgettable_.push_back(place);
  return place->second = add(std::move(node));
}

void Builder::forget_from(std::size_t first) {
  for (; !forgettable_.empty() && forgettable_.back()->second.id >= first; forgettable_.pop_back())
    known_.erase(forgettable_.back());
}

void Builder::erase_from(std::size_t first) {
  forget_from(first);
  for (; nodes_.size() > first; nodes_.pop_back()) {
    if (nodes_.back().is_uniform) known_.erase(nodes_.back());
  }
  while (!order_.empty() && order_.back() >= first) order_.pop_back();
}

Value constant(std::uint32_t bits) {
  return Builder::current().find_or_add({Op::constant, {}, bits, true});
}

Value leaf(Op op, std::size_t number) {
  return Builder::current().find_or_add(
      {op, {}, static_cast<std::uint32_t>(number), op == Op::uniform});
}

std::optional<std::uint32_t> bits_if_constant(Value value) {
  const Node& node = node_of(value);
  return node.op == Op::constant ? std::optional(node.number) : std::nullopt;
}

Value emit(Op op, Value a, Value b, Value c) {
  if (node_of(a).op == Op::constant && node_of(b).op == Op::constant &&
      node_of(c).op == Op::constant)
    return constant(evaluate(op, node_of(a).number, node_of(b).number, node_of(c).number));

  // The steadier operand comes second. So `max(0.0, NaN)` is 0, as on a GPU.
  const auto rank = [](Value x) {
    return std::tuple(node_of(x).is_uniform, node_of(x).op == Op::constant, x.id);
  };
  if (commutes(op) && rank(a) > rank(b)) std::swap(a, b);
  if (const std::optional<Value> shorter = simplified(op, a, b, c)) return *shorter;

  Node node{op, {a.id, b.id, c.id}};
  node.operands.resize(operand_count(op));
  node.is_uniform = node_of(a).is_uniform && node_of(b).is_uniform && node_of(c).is_uniform;
  return Builder::current().find_or_add(std::move(node));
}

Value pick(Value index, const Values& list) {
  if (const auto known = bits_if_constant(index))
    return list[std::min<std::size_t>(*known, list.size() - 1)];
  constexpr std::size_t kMostSelects = 4;
  if (list.size() <= kMostSelects) {
    Value result = list[0];
    for (std::uint32_t k = 1; k < list.size(); ++k)
      result = select(emit(Op::int_equal, index, constant(k)), list[k], result);
    return result;
  }
  Node node{Op::pick, ids_of(list)};
  node.operands.insert(node.operands.begin(), index.id);
  return Builder::current().find_or_add(std::move(node));
}

Value to_unsigned(Value x) {
  const Value is_high = Value(0x1p31f) <= x;
  return to_int(x - (is_high & 0x1p31f)) ^ (is_high & constant(1U << 31));
}

/// Each half converts exactly, so only the sum is rounded.
Value unsigned_to_float(Value u) {
  const Node& node = node_of(u);
  if (node.op == Op::shift_right || node.op == Op::bit_and) {
    const std::optional<std::uint32_t> bits = bits_if_constant(Value::of_node(node.operands[1]));
    if (bits && (node.op == Op::bit_and ? *bits >> 31 == 0 : *bits % 32 != 0)) return to_float(u);
  }
  return to_float(emit(Op::shift_right, u, integer(16))) * 65536.0f + to_float(u & integer(0xffff));
}

}  // namespace rasterizer::detail::shading_language
