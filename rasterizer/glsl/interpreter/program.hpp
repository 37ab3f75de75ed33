// A compiled stage of a shader. It runs on an accumulator machine that is a whole batch wide: each
// instruction works on `kWidth` packets, so that the cost of choosing it is shared among them. The
// accumulator stays in the processor's registers, and other values wait in rows in memory.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include <rasterizer/glsl/interpreter/operations.hpp>

namespace rasterizer::detail::shading_language {

/// AVX2 has registers for no more. With four lanes, it pays to let a few go to memory.
inline constexpr std::size_t kWidth = kLanes == 8 ? 8 : 16;

/// Where an operand comes from.
enum class From : std::uint8_t { accumulator, row, uniform };

struct Operand {
  From from = From::accumulator;
  std::uint32_t place = 0;  ///< A row's first packet, or a uniform's number.
};

/// An operation, and where its operands come from. Each has a piece of machine code of its own.
struct Opcode {
  Op op;
  std::array<From, 3> from;

  bool operator==(const Opcode&) const = default;
};

/// Its number, if the machine has it.
std::optional<std::uint16_t> number_of(const Opcode& opcode);

/// Leaves its result in the accumulator. A `skip` goes to the instruction at its first place if the
/// accumulator is false throughout, and a `step` does the Step at that place.
struct Instruction {
  static constexpr std::uint32_t kNoRow = ~0U;

  std::uint16_t opcode;
  std::array<std::uint32_t, 3> places;
  std::uint32_t load = kNoRow;   ///< Goes into the accumulator first.
  std::uint32_t store = kNoRow;  ///< Gets the result too.
};

/// What the inner loop must be left for: a call, or the start or the end of a loop.
struct Step {
  Op op;
  std::vector<Operand> operands{};
  std::array<std::uint32_t, 4> results{};
  std::size_t target = 0;  ///< A loop's first instruction.
  std::size_t cost = 0;    ///< Of one turn of a loop, in instructions.
  int number = 0;          ///< A loop's line, or a note's site.
};

/// What is the same for a whole draw is worked out once, from the uniforms into further ones.
struct UniformStep {
  Op op;
  std::array<std::uint32_t, 3> operands;
  std::uint32_t result;
};

struct Program {
  struct Input {
    std::size_t number;
    std::uint32_t row;
  };

  /// The input that says in which lanes the result counts.
  static constexpr std::size_t kLiveLanes = 0;

  std::vector<std::uint32_t> constants;  ///< They follow the shader's own uniforms.
  std::vector<UniformStep> uniform_steps;
  std::vector<Input> inputs;
  std::vector<Instruction> instructions;  ///< The last is a step that there is not.
  std::vector<Step> steps;
  std::vector<Operand> outputs;
  std::size_t packets = 0;  ///< In all its rows together.
  bool has_derivatives = false;
};

}  // namespace rasterizer::detail::shading_language
