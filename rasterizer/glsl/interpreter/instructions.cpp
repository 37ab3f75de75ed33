// The interpreter's inner loop. It calls nothing, since a call would push the accumulator out of
// the registers.
#include <atomic>
#include <tuple>
#include <utility>

#include <rasterizer/glsl/interpreter/interpreter.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// One operand is the accumulator. The compiler turns any other form into one of these.
constexpr bool exists(const Opcode& opcode) {
  const auto& [op, from] = opcode;
  const auto operands = std::span(from).first(operand_count(op));
  if (std::count(from.begin() + std::ssize(operands), from.end(), From::accumulator) !=
      3 - std::ssize(operands))
    return false;
  if (op == Op::copy) return from[0] != From::row;
  if (std::count(operands.begin(), operands.end(), From::accumulator) != 1) return false;
  if (is_shift(op)) return from[1] == From::uniform;
  return !commutes(op) || from[0] < from[1] || (from[0] == From::row && from[1] == From::row);
}

constexpr void for_each_opcode(auto visit) {
  for (int op = 0; is_short(static_cast<Op>(op)); ++op) {
    for (int k = 0; k < 27; ++k) {
      const Opcode opcode{
          static_cast<Op>(op),
          {static_cast<From>(k % 3), static_cast<From>(k / 3 % 3), static_cast<From>(k / 9)}};
      if (exists(opcode)) visit(opcode);
    }
  }
  visit(Opcode{Op::skip, {}});
  visit(Opcode{Op::step, {}});
}

/// Roughly how often shaders use it.
constexpr int frequency_of(const Opcode& opcode) {
  const bool has_two_uniforms = std::ranges::count(opcode.from, From::uniform) == 2;
  switch (opcode.op) {
    case Op::add:
    case Op::mul: return 64;
    case Op::mul_add: return has_two_uniforms ? 16 : 32;
    case Op::square:
    case Op::step: return 32;
    case Op::sub:
    case Op::add_square:
    case Op::floor:
    case Op::skip: return 12;
    case Op::select:
    case Op::neg_mul_add:
    case Op::int_min:
    case Op::int_max:
    case Op::int_sub:
    case Op::int_less:
      return opcode.from == std::array{From::accumulator, From::row, From::row} ? 16 : 1;
    default: return 6;
  }
}

constexpr std::size_t kOpcodeCount = [] {
  std::size_t count = 0;
  for_each_opcode([&](const Opcode& /*opcode*/) { ++count; });
  return count;
}();

constexpr auto kOpcodes = [] {
  std::array<Opcode, kOpcodeCount> all{};
  std::size_t count = 0;
  for_each_opcode([&](const Opcode& opcode) { all[count++] = opcode; });
  std::ranges::sort(all, std::greater(), [](const Opcode& opcode) {
    return std::tuple(frequency_of(opcode), opcode.op, opcode.from);
  });
  return all;
}();

/// Divides a range of opcodes into two that are about as frequent.
constexpr std::size_t middle_of(std::size_t low, std::size_t high) {
  int balance = frequency_of(kOpcodes[low]) - frequency_of(kOpcodes[--high]);
  for (++low; low < high;)
    balance += balance < 0 ? frequency_of(kOpcodes[low++]) : -frequency_of(kOpcodes[--high]);
  return low;
}

/// The accumulator has a packet for each index `K`. They are written out, and not looped over, so
/// that each can be a register.
template <std::size_t... K>
struct Machine {
  std::array<Lanes, sizeof...(K)> accumulator;
  Lanes* rows;
  const float* uniforms;
  const Instruction* first;
  const Instruction* next;

  /// A function from a packet's number to its value.
  template <From kFrom>
  RASTERIZER_INLINE auto operand([[maybe_unused]] std::uint32_t place) const {
    if constexpr (kFrom == From::row) {
      return [row = rows + place](std::size_t k) { return row[k]; };
    } else if constexpr (kFrom == From::uniform) {
      return [value = Lanes(uniforms[place])](std::size_t /*k*/) { return value; };
    } else {
      return [this](std::size_t k) { return accumulator[k]; };
    }
  }

  template <std::size_t kNumber>
  RASTERIZER_INLINE void operate(const Instruction& instruction) {
    constexpr Op kOp = kOpcodes[kNumber].op;
    // Otherwise GCC loads what two opcodes share before it chooses, and runs out of registers.
    std::atomic_signal_fence(std::memory_order_seq_cst);
    if constexpr (is_shift(kOp)) {
      const int count = std::bit_cast<int>(uniforms[instruction.places[1]]);
      ((accumulator[K] =
            from_bits(shifted<kOp, IntLanes, UintLanes>(bits_of(accumulator[K]), count))),
       ...);
    } else {
      const auto a = operand<kOpcodes[kNumber].from[0]>(instruction.places[0]);
      const auto b = operand<kOpcodes[kNumber].from[1]>(instruction.places[1]);
      const auto c = operand<kOpcodes[kNumber].from[2]>(instruction.places[2]);
      ((accumulator[K] = apply<kOp>(a(K), b(K), c(K))), ...);
    }
  }

  /// A binary search. Processors predict its branches far better than a `switch`'s one jump. It
  /// returns false for a `step`.
  template <std::size_t kLow, std::size_t kHigh>
  RASTERIZER_INLINE bool dispatch(const Instruction& instruction) {
    if constexpr (kHigh - kLow > 1) {
      constexpr std::size_t kMiddle = middle_of(kLow, kHigh);
      if (instruction.opcode < kMiddle) return dispatch<kLow, kMiddle>(instruction);
      return dispatch<kMiddle, kHigh>(instruction);
    } else if constexpr (kOpcodes[kLow].op == Op::skip) {
      if (!any((bits_of(accumulator[K]) | ...) < 0)) next = first + instruction.places[0];
    } else if constexpr (kOpcodes[kLow].op != Op::step) {
      operate<kLow>(instruction);
    }
    return kOpcodes[kLow].op != Op::step;
  }

  RASTERIZER_INLINE const Instruction* run() {
    for (;;) {
      const Instruction& instruction = *next++;
      if (instruction.load != Instruction::kNoRow) {
        const Lanes* row = rows + instruction.load;
        ((accumulator[K] = row[K]), ...);
      }
      if (!dispatch<0, kOpcodeCount>(instruction)) return &instruction;
      if (instruction.store != Instruction::kNoRow) {
        Lanes* row = rows + instruction.store;
        ((row[K] = accumulator[K]), ...);
      }
    }
  }
};

template <std::size_t... K>
[[gnu::noinline]] RASTERIZER_FLATTEN const Instruction* execute_all(
    const Instruction* all, std::size_t first, Lanes* rows, const float* uniforms,
    std::index_sequence<K...> /*packets*/) {
  return Machine<K...>{{(void(K), Lanes(0.0f))...}, rows, uniforms, all, all + first}.run();
}

}  // namespace

std::optional<std::uint16_t> number_of(const Opcode& opcode) {
  const auto* const found = std::ranges::find(kOpcodes, opcode);
  if (found == kOpcodes.end()) return std::nullopt;
  return static_cast<std::uint16_t>(found - kOpcodes.begin());
}

const Instruction* execute(const Program& program, std::size_t first, Lanes* rows,
                           const float* uniforms, bool only_first_packet) {
  const Instruction* all = program.instructions.data();
  return only_first_packet
             ? execute_all(all, first, rows, uniforms, std::make_index_sequence<1>())
             : execute_all(all, first, rows, uniforms, std::make_index_sequence<kWidth>());
}

}  // namespace rasterizer::detail::shading_language
