// The compiler's intermediate representation: a list of operations on single numbers, each of which
// gives one value that never changes (static single assignment). Branches are gone, since every
// lane does both sides and then selects. What remains of control flow is:
//
//   skip(mask) ... end_skip   May be jumped over if the mask is empty.
//   loop ... end_loop(mask)   Runs again unless the mask is empty.
//   variable, assign          A value that does change, to go round a loop or out of it.
//
// For the debugger, a `note` hands its operands to a listener.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include <rasterizer/glsl/interpreter/operations.hpp>

namespace rasterizer::detail::shading_language {

/// A node of the Builder that this thread is filling. Its operators add more nodes, so a formula
/// that is written over `Real` compiles itself.
struct Value {
  std::uint32_t id = 0;  ///< The first node is the constant 0, which is also 0.0 and false.

  Value() = default;
  Value(float number);
  static Value of_node(std::size_t id) {
    Value value;
    value.id = static_cast<std::uint32_t>(id);
    return value;
  }

  bool operator==(const Value&) const = default;
};

using Values = std::vector<Value>;

struct Node {
  Op op;
  std::vector<std::uint32_t> operands{};
  std::uint32_t number =
      0;  ///< A constant's bits, a loop's line, or which uniform, input, channel or site.
  bool is_uniform = false;  ///< Whether it is the same throughout a draw.

  auto operator<=>(const Node&) const = default;
};

/// Folds constants, and reuses a value that it has made before.
class Builder {
 public:
  Builder();
  ~Builder();
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  static Builder& current();

  const std::vector<Node>& nodes() const { return nodes_; }
  const Node& operator[](Value value) const { return nodes_[value.id]; }

  /// The nodes that are not uniform, in the order of running.
  const std::vector<std::uint32_t>& order() const { return order_; }

  Value find_or_add(Node node);
  Value add(Op op, const Values& operands = {}, std::uint32_t number = 0);

  /// Puts what `add_nodes` adds just before an earlier node.
  void insert_at(Value anchor, auto add_nodes) {
    const auto place = std::ranges::find(order_.rbegin(), order_.rend(), anchor.id).base() - 1;
    const std::vector<std::uint32_t> later(place, order_.end());
    order_.erase(place, order_.end());
    add_nodes();
    order_.insert(order_.end(), later.begin(), later.end());
  }

  /// Stops reusing the nodes from this one on, which may not have run.
  void forget_from(std::size_t first);

  /// Takes them back altogether.
  void erase_from(std::size_t first);

 private:
  Value add(Node node);

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> order_;
  std::map<Node, Value> known_;
  std::vector<std::map<Node, Value>::iterator> forgettable_;
};

Value constant(std::uint32_t bits);
inline Value integer(int number) { return constant(static_cast<std::uint32_t>(number)); }
inline Value boolean(bool truth) { return constant(truth ? ~0U : 0); }
Value leaf(Op op, std::size_t number);  ///< A uniform or an input.
std::optional<std::uint32_t> bits_if_constant(Value value);

/// An arithmetic operation.
Value emit(Op op, Value a, Value b = {}, Value c = {});

/// `list[index]`, with the index in range.
Value pick(Value index, const Values& list);

inline Value operator+(Value a, Value b) { return emit(Op::add, a, b); }
inline Value operator-(Value a, Value b) { return emit(Op::sub, a, b); }
inline Value operator*(Value a, Value b) { return emit(Op::mul, a, b); }
inline Value operator/(Value a, Value b) { return emit(Op::div, a, b); }
inline Value operator<(Value a, Value b) { return emit(Op::less, a, b); }
inline Value operator>(Value a, Value b) { return emit(Op::less, b, a); }
inline Value operator<=(Value a, Value b) { return emit(Op::less_equal, a, b); }
inline Value operator&(Value a, Value b) { return emit(Op::bit_and, a, b); }
inline Value operator|(Value a, Value b) { return emit(Op::bit_or, a, b); }
inline Value operator^(Value a, Value b) { return emit(Op::bit_xor, a, b); }
inline Value operator~(Value a) { return a ^ boolean(true); }
inline Value operator-(Value a) { return a ^ Value(-0.0f); }
inline Value abs(Value x) { return x & constant(0x7fffffff); }
inline Value min(Value a, Value b) { return emit(Op::min, a, b); }
inline Value max(Value a, Value b) { return emit(Op::max, a, b); }
inline Value floor(Value x) { return emit(Op::floor, x); }
inline Value sqrt(Value x) { return emit(Op::sqrt, x); }
inline Value saturate(Value x) { return emit(Op::saturate, x); }
inline Value mul_add(Value a, Value b, Value c) { return a * b + c; }
inline Value select(Value condition, Value a, Value b) { return emit(Op::select, condition, a, b); }
inline Value to_float(Value i) { return emit(Op::to_float, i); }

/// Towards 0.
inline Value to_int(Value x) { return emit(Op::to_int, emit(Op::trunc, x)); }
Value to_unsigned(Value x);
Value unsigned_to_float(Value u);
inline Value int_clamp(Value i, Value low, Value high) {
  return emit(Op::int_min, emit(Op::int_max, i, low), high);
}

}  // namespace rasterizer::detail::shading_language
