#include <exercises/checks/examiner.hpp>

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>

namespace exercises {
namespace {

Case<StencilOps> stencil_case(StencilOp op, int stored, int reference) {
  return {
      [=] { return show(rasterlab::name_of(op), ", stored ", stored, ", reference ", reference); },
      [=](const StencilOps& f) { return Result::of(f(op, stored, reference)); }};
}

Case<StencilOps> random_stencil_op(Choices& random) {
  const auto op = static_cast<StencilOp>(random.integer(0, 7));
  const int stored = round_to_int(random.number(0, 255));
  return stencil_case(op, stored, round_to_int(random.number(0, 255)));
}

StencilOps right_except(StencilOp first, StencilOp second, const StencilOps& wrong) {
  return [=](StencilOp op, int stored, int reference) {
    return op == first || op == second ? wrong(op, stored, reference)
                                       : apply_stencil_op(op, stored, reference);
  };
}

}  // namespace

Exercise stencil_ops(const StencilOps& answer) {
  using enum StencilOp;
  Examiner<StencilOps> examiner(
      apply_stencil_op<int>,
      {{"increment and decrement wrap. They must stop at 255 and 0.",
        right_except(increment, decrement,
                     [](StencilOp op, int s, int /*r*/) {
                       return (s + (op == increment ? 1 : 255)) % 256;
                     })},
       {"In C++, -1 % 256 is -1. Add 255 instead, or use & 255.",
        right_except(decrement_wrap, decrement_wrap,
                     [](StencilOp /*op*/, int s, int /*r*/) { return (s - 1) % 256; })},
       {"~ inverts all 32 bits of an int. Keep only the lowest 8.",
        right_except(invert, invert, [](StencilOp /*op*/, int s, int /*r*/) { return ~s; })}});
  for (int number = 0; number < 8; ++number) {
    const auto op = static_cast<StencilOp>(number);
    for (int k = 0; k < 256; ++k)
      examiner.add(show(rasterlab::name_of(op)), stencil_case(op, (5 + k) % 256, 9));
  }
  examiner.add_random("operations", 2000, random_stencil_op);
  return examiner.examine(answer, {"stencil_ops", {"stencil_shadows"}, [=](Rules& rules) {
                                     rules.stages.apply_stencil_op = answer;
                                   }});
}

}  // namespace exercises
