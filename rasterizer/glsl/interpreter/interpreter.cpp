#include <utility>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include <rasterizer/glsl/interpreter/interpreter.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr auto kEachArithmeticOp = std::make_index_sequence<std::size_t{1} + int(Op::uint_div)>();

/// All these bits are set in a NaN and in an infinity.
constexpr std::int32_t kExponent = 0x7f800000;

#ifdef __SSE__
/// A GPU makes 0 of a denormal result, and many of these processors are slow to make anything else.
class FlushToZero {
 public:
  FlushToZero() { _mm_setcsr(before_ | _MM_FLUSH_ZERO_ON); }
  ~FlushToZero() { _mm_setcsr(before_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
  unsigned before_ = _mm_getcsr();
};
#else
struct FlushToZero {};
#endif

/// The loops that are running, from the outermost in.
class LoopGuard {
 public:
  explicit LoopGuard(std::atomic<std::uint64_t>& draw_cost) : draw_cost_(draw_cost) {
    loops_.clear();
  }

  void enter(int line) { loops_.push_back({line, 0}); }
  void leave() { loops_.pop_back(); }

  void turn(std::size_t cost) {
    ++loops_.back().turns;
    cost_ += cost;
    if (cost_ > next_check_) check();
  }

 private:
  struct Loop {
    int line;
    std::size_t turns;
  };

  /// One for each thread, so that a batch does not allocate.
  static std::vector<Loop>& kept_loops() {
    static thread_local std::vector<Loop> loops;
    return loops;
  }

  /// An endless loop may have others inside it, so the one with the most turns is blamed.
  void check() {
    const int line = std::ranges::max(loops_, {}, &Loop::turns).line;
    if (cost_ > kMaxLoopCost)
      throw EndlessLoop(line, "this loop does not end within the limit of 50,000,000 operations");
    draw_cost_ += cost_ + kFreeLoopCost - next_check_;
    if (draw_cost_ > kMaxDrawCost) {
      throw EndlessLoop(line,
                        "this loop takes too long over so many pixels or vertices: the draw is "
                        "over the limit of 10,000,000,000 operations");
    }
    next_check_ = cost_ + kFreeLoopCost;
  }

  std::atomic<std::uint64_t>& draw_cost_;
  std::vector<Loop>& loops_ = kept_loops();
  std::size_t cost_ = 0;
  std::size_t next_check_ = kFreeLoopCost;
};

}  // namespace

std::uint32_t evaluate(Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c) {
  using Function = float (*)(float, float, float);
  static constexpr auto kFunctions = []<std::size_t... K>(std::index_sequence<K...>) {
    return std::array<Function, sizeof...(K)>{[](float x, float y, float z) {
      return GetLane(apply<static_cast<Op>(K)>(x, y, z).raw());
    }...};
  }(kEachArithmeticOp);
  return std::bit_cast<std::uint32_t>(kFunctions[static_cast<std::size_t>(op)](
      std::bit_cast<float>(a), std::bit_cast<float>(b), std::bit_cast<float>(c)));
}

std::pmr::vector<float> prepare_uniforms(const Program& program,
                                         std::span<const std::uint32_t> declared,
                                         std::pmr::memory_resource& memory) {
  std::pmr::vector<float> all(declared.size() + program.constants.size(), &memory);
  const auto as_float = [](std::uint32_t bits) { return std::bit_cast<float>(bits); };
  const auto bits_at = [&](std::uint32_t k) { return std::bit_cast<std::uint32_t>(all[k]); };
  std::ranges::transform(program.constants,
                         std::ranges::transform(declared, all.begin(), as_float).out, as_float);
  [[maybe_unused]] const FlushToZero flush;
  for (const auto& [op, from, to] : program.uniform_steps)
    all[to] = as_float(evaluate(op, bits_at(from[0]), bits_at(from[1]), bits_at(from[2])));
  return all;
}

Interpreter::Interpreter(const Program& program, const float* uniforms,
                         std::span<const TextureUnit> units, std::size_t count,
                         const FragmentBatch<float>* pixel)
    : program_(program), uniforms_(uniforms), units_(units), count_(count), pixel_(pixel) {
  static thread_local std::vector<Lanes> rows;
  if (rows.size() < program.packets) rows.resize(program.packets, 0.0f);
  rows_ = rows.data();
}

bool Interpreter::holds_anywhere(Operand condition) const {
  IntLanes all_together = 0;
  for (std::size_t i = 0; i < count_; ++i) all_together = all_together | bits_of(get(condition, i));
  return any(all_together < 0);
}

LaneMask Interpreter::not_finite(std::span<const Operand> values, std::size_t i) const {
  IntLanes most = 0;
  for (const Operand value : values) most = max(most, bits_of(get(value, i)) & kExponent);
  return most == kExponent;
}

bool Interpreter::is_all_finite(std::span<const Operand> values) const {
  IntLanes most = 0;
  for (const Operand value : values) {
    most = max(most, bits_of(get(value, 0)) & kExponent);
    for (std::size_t i = 1; value.from == From::row && i < count_; ++i)
      most = max(most, bits_of(rows_[value.place + i]) & kExponent);
  }
  return !any(most == kExponent);
}

template <Op kOp>
void Interpreter::call(const Step& step) const {
  if constexpr (!is_short(kOp) || is_shift(kOp)) {
    const Operand a = step.operands.front();
    const Operand b = step.operands.back();
    Lanes* result = row(step.results[0]);
    for (std::size_t i = 0; i < count_; ++i) result[i] = apply<kOp>(get(a, i), get(b, i), 0.0f);
  }
}

/// A shininess is mostly a whole number. Squaring all the packets together saves most branches.
bool Interpreter::raise_to_whole_power(const Step& step) const {
  const auto [base, exponent] = std::pair(step.operands[0], step.operands[1]);
  const float n = exponent.from == From::uniform ? uniforms_[exponent.place] : 0;
  if (!(n >= 1 && n <= 1024) || n != std::floor(n)) return false;
  const auto bits = static_cast<unsigned>(n);
  const Lanes* x = row(base.place);
  std::array<Lanes, kWidth> power;
#pragma GCC unroll 16
  for (std::size_t i = 0; i < kWidth; ++i) power[i] = nan_if_negative(x[i], x[i]);
  for (unsigned bit = std::bit_floor(bits) / 2; bit != 0; bit /= 2) {
#pragma GCC unroll 16
    for (Lanes& each : power) each *= each;
    if ((bits & bit) == 0) continue;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kWidth; ++i) power[i] *= x[i];
  }
#pragma GCC unroll 16
  for (std::size_t i = 0; i < kWidth; ++i) row(step.results[0])[i] = power[i];
  return true;
}

/// The first operand says which of the others to take. Neighbours mostly take the same.
void Interpreter::pick(const Step& step) const {
  const std::span<const Operand> list = std::span(step.operands).subspan(1);
  Lanes* result = row(step.results[0]);
  for (std::size_t i = 0; i < count_; ++i) {
    const IntLanes indices =
        min(max(bits_of(get(step.operands[0], i)), IntLanes(0)), static_cast<int>(list.size()) - 1);
    if (const int first = GetLane(indices.raw()); all(indices == first)) {
      result[i] = get(list[static_cast<std::size_t>(first)], i);
      continue;
    }
    const PerLane<std::int32_t> each = spill(indices);
    PerLane<float> values;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const auto [from, place] = list[static_cast<std::size_t>(each[lane])];
      values[lane] = from == From::row ? reinterpret_cast<const float*>(row(place) + i)[lane]
                                       : uniforms_[place];
    }
    result[i] = Lanes::load(values.data());
  }
}

void Interpreter::run(std::atomic<std::uint64_t>& draw_cost, const NoteHandler& on_note) const {
  static constexpr auto kCalls = []<std::size_t... K>(std::index_sequence<K...>) {
    return std::array{&Interpreter::call<static_cast<Op>(K)>...};
  }(kEachArithmeticOp);

  [[maybe_unused]] const FlushToZero flush;
  LoopGuard guard(draw_cost);
  for (std::size_t next = 0;;) {
    const Instruction* stop = execute(program_, next, rows_, uniforms_, count_ == 1);
    if (stop == &program_.instructions.back()) return;
    next = static_cast<std::size_t>(stop - program_.instructions.data()) + 1;
    const Step& step = program_.steps[stop->places[0]];
    if (is_arithmetic(step.op)) {
      if (step.op != Op::pow || !raise_to_whole_power(step))
        (this->*kCalls[static_cast<std::size_t>(step.op)])(step);
    } else if (step.op == Op::end_loop) {
      guard.turn(step.cost);
      holds_anywhere(step.operands[0]) ? void(next = step.target) : guard.leave();
    } else if (step.op == Op::loop) {
      guard.enter(step.number);
    } else if (step.op == Op::note) {
      if (on_note) on_note(step);
    } else if (step.op == Op::pick) {
      pick(step);
    } else if (is_lookup(step.op)) {
      look_up(step);
    }
  }
}

}  // namespace rasterizer::detail::shading_language
