#include <exercises/checks/examiner.hpp>

#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>

namespace exercises {
namespace {

Case<DepthTest> depth_case(Compare compare, float incoming, float stored) {
  return {[=] {
            return show(name_of(compare), ", incoming ", exactly(incoming), ", stored ",
                        exactly(stored));
          },
          [=](const DepthTest& f) {
            return Result::either(f(compare, incoming, stored), "passes", "fails");
          }};
}

/// Reversed z makes tiny depths. Two surfaces can be any distance apart, down to one float.
Case<DepthTest> random_depths(Choices& random) {
  const auto compare = static_cast<Compare>(random.integer(0, 7));
  float stored = random.number(0, 1);
  if (random.one_in(4)) stored *= 1e-9f;
  const float other = random.number(0, 1);
  const float neighbour = stored == 0 ? 1e-20f : std::nextafter(stored, other);
  const std::array incoming{other, stored, neighbour,
                            mix(stored, other, random.magnitude(1e-6f, 1))};
  return depth_case(compare, incoming.at(static_cast<std::size_t>(random.integer(0, 3))), stored);
}

}  // namespace

Exercise depth_test(const DepthTest& answer) {
  Examiner<DepthTest> examiner(
      passes<float>, {{"no_depth_test: everything passes.",
                       [](Compare /*compare*/, float /*a*/, float /*b*/) { return true; }},
                      {"reversed_depth_test: the incoming depth belongs on the left.",
                       [](Compare compare, float a, float b) { return passes(compare, b, a); }},
                      {"It always tests for less. Shadow passes need the other comparisons.",
                       [](Compare /*compare*/, float a, float b) { return a < b; }},
                      {"It compares with an epsilon. Equal surfaces get exactly equal depths.",
                       [](Compare compare, float a, float b) {
                         return passes(compare, std::abs(a - b) < 1e-6f ? b : a, b);
                       }}});
  for (int number = 0; number < 8; ++number) {
    const auto compare = static_cast<Compare>(number);
    const auto add = [&](float incoming, float stored) {
      examiner.add(show("the comparison ", name_of(compare)),
                   depth_case(compare, incoming, stored));
    };
    for (const float incoming : {0.25f, 0.5f, 0.75f, 0.5000001f, 0.4999999f}) add(incoming, 0.5f);
    for (const float end : {0.0f, 1.0f}) {
      for (const float incoming : {0.0f, 0.5f, 1.0f}) add(incoming, end);
    }
  }
  examiner.add_random("pairs of depths", 2000, random_depths);
  return examiner.examine(answer, {"depth_test", {"z_buffer"}, [=](Rules& rules) {
                                     rules.stages.passes_depth = answer;
                                   }});
}

}  // namespace exercises
