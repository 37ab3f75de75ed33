#pragma once

#include <atomic>
#include <exception>
#include <memory_resource>
#include <span>

#include <rasterizer/glsl/interpreter/program.hpp>
#include <rasterizer/glsl/interpreter/texture_unit.hpp>
#include <rasterizer/pipeline/shader_batches.hpp>

namespace rasterizer::detail::shading_language {

/// The instructions that the loops of one vertex or one pixel may take.
inline constexpr std::size_t kMaxLoopCost = 50'000'000;

/// A shader just below that limit would take hours over a picture. So what each run takes beyond
/// `kFreeLoopCost` counts towards a limit for the whole draw.
inline constexpr std::size_t kFreeLoopCost = 100'000;
inline constexpr std::uint64_t kMaxDrawCost = 10'000'000'000;

struct EndlessLoop : std::exception {
  EndlessLoop(int own_line, const char* own_cause) : line(own_line), cause(own_cause) {}
  int line;
  const char* cause;
};

/// All the uniforms that a program reads, from those that its shader declares.
std::pmr::vector<float> prepare_uniforms(const Program& program,
                                         std::span<const std::uint32_t> declared,
                                         std::pmr::memory_resource& memory);

/// One run of a program, on `count` packets. A thread can have one at a time.
class Interpreter {
 public:
  /// In the reference pipeline `pixel` reads the textures, so that its history shows them.
  Interpreter(const Program& program, const float* uniforms, std::span<const TextureUnit> units,
              std::size_t count, const FragmentBatch<float>* pixel = nullptr);

  using NoteHandler = std::function<void(const Step&)>;

  /// The inputs must be in their rows. Adds to the draw's cost so far, and throws EndlessLoop.
  void run(std::atomic<std::uint64_t>& draw_cost, const NoteHandler& on_note = {}) const;

  /// The lanes of a packet in which one of these is NaN or infinite.
  LaneMask not_finite(std::span<const Operand> values, std::size_t i) const;
  bool is_all_finite(std::span<const Operand> values) const;

  Lanes* row(std::uint32_t place) const { return rows_ + place; }
  RASTERIZER_INLINE Lanes get(Operand operand, std::size_t i) const {
    return operand.from == From::row ? rows_[operand.place + i] : Lanes(uniforms_[operand.place]);
  }

 private:
  bool holds_anywhere(Operand condition) const;
  template <Op kOp>
  void call(const Step& step) const;
  void pick(const Step& step) const;
  bool raise_to_whole_power(const Step& step) const;

  // lookups.cpp
  void look_up(const Step& step) const;
  void leave_note(const TextureUnit& unit, const Step& step) const;
  void sample(const TextureUnit& unit, const Step& step, PerElement<Vec4<Lanes>>& colors) const;

  const Program& program_;
  const float* uniforms_;
  std::span<const TextureUnit> units_;
  std::size_t count_;
  const FragmentBatch<float>* pixel_;
  Lanes* rows_;
};

// instructions.cpp
/// Runs from an instruction up to the next `step`, which it returns.
const Instruction* execute(const Program& program, std::size_t first, Lanes* rows,
                           const float* uniforms, bool only_first_packet);

}  // namespace rasterizer::detail::shading_language
