// The exercises on scan conversion and the tests.
#include <exercises/checks/examiner.hpp>

#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/interpolate.hpp>
#include <rasterizer/pipeline/scan.hpp>
#include <rasterlab/model/describe.hpp>

namespace exercises {
namespace {

using glm::dvec2;
using Corners = std::array<dvec2, 3>;

SubpixelPoint snapped(dvec2 p) {
  return {static_cast<int>(p.x * kSubpixels), static_cast<int>(p.y * kSubpixels)};
}

ScreenTriangle snapped(dvec2 a, dvec2 b, dvec2 c) {
  return {{{snapped(a), 0, 1}, {snapped(b), 0, 1}, {snapped(c), 0, 1}}};
}

std::int64_t least_edge(dvec2 a, dvec2 b, dvec2 c, dvec2 p) {
  return std::ranges::min(edge_values(snapped(a, b, c), snapped(p)));
}

bool covers_rightly(dvec2 a, dvec2 b, dvec2 c, dvec2 p) {
  return covers(snapped(a, b, c), snapped(p));
}

/// Each pixel has its triangle's letter, or # if it has several.
Result pixel_grid(const Coverage& coverage, const std::vector<Corners>& triangles) {
  Result result({}, "");
  for (int k = 0; k < 7 * 7; ++k) {
    char mark = '.';
    for (char letter = 'A'; const auto& [a, b, c] : triangles) {
      if (coverage(a, b, c, dvec2(k % 7, k / 7) + 0.5)) mark = mark == '.' ? letter : '#';
      ++letter;
    }
    result.numbers.push_back(mark);
    result.text += say(k % 7 == 0 ? "\n  " : " ", std::string(1, mark));
  }
  return result;
}

}  // namespace

Exercise coverage(const Coverage& answer) {
  Examiner<Coverage> examiner{
      covers_rightly,
      {{"no_fill_rule: a pixel on a shared edge is drawn twice (#).",
        [](dvec2 a, dvec2 b, dvec2 c, dvec2 p) { return least_edge(a, b, c, p) >= 0; }},
       {"A pixel on a shared edge is drawn by neither triangle, which leaves a crack.",
        [](dvec2 a, dvec2 b, dvec2 c, dvec2 p) { return least_edge(a, b, c, p) > 0; }},
       {"Ties go to the bottom and right edges. Remember that y runs down.",
        [](dvec2 a, dvec2 b, dvec2 c, dvec2 p) { return covers_rightly(-a, -b, -c, -p); }},
       {"corner_sampling: p is already the pixel's centre. Do not move it.",
        [](dvec2 a, dvec2 b, dvec2 c, dvec2 p) { return covers_rightly(a, b, c, p - 0.5); }}}};
  const auto add = [&](const char* check, const std::vector<Corners>& triangles) {
    std::string input;
    for (char letter = 'A'; const auto& [a, b, c] : triangles)
      input += say(input.empty() ? "" : "\n          ", std::string(1, letter++), ": ", a, " ", b,
                   " ", c);
    examiner.cases.push_back(
        {check, input, [=](const Coverage& f) { return pixel_grid(f, triangles); }});
  };
  const dvec2 nw(0.5, 0.5);
  const dvec2 ne(5.5, 0.5);
  const dvec2 se(5.5, 5.5);
  const dvec2 sw(0.5, 5.5);
  const dvec2 middle(2.5, 2.5);
  add("a triangle with no pixel centre on an edge", {{{{1, 0.25}, {6.75, 2}, {2.25, 6.25}}}});
  add("a shared diagonal", {{nw, ne, se}, {nw, se, sw}});
  add("a shared level edge", {{{{0, 3.5}, {3, 0}, {7, 3.5}}}, {{{0, 3.5}, {7, 3.5}, {3, 7}}}});
  add("a fan around a pixel centre",
      {{middle, nw, ne}, {middle, ne, se}, {middle, se, sw}, {middle, sw, nw}});
  for (Quarters random; examiner.cases.size() < 80;) {
    const Corners t{dvec2(random.triple(0, 7)), dvec2(random.triple(0, 7)),
                    dvec2(random.triple(0, 7))};
    if (edge_function(snapped(t[0]), snapped(t[1]), snapped(t[2])) > 0) add("any triangle", {t});
  }
  return examiner.exercise("coverage", "triangle", answer, [=](Rules& rules) {
    rules.stages.covers = [=](const ScreenTriangle& t, SubpixelPoint point) {
      const auto in_pixels = [](SubpixelPoint p) { return dvec2(p.x, p.y) / double{kSubpixels}; };
      return answer(in_pixels(t[0].point), in_pixels(t[1].point), in_pixels(t[2].point),
                    in_pixels(point));
    };
  });
}

Exercise perspective(const Perspective& answer) {
  Examiner<Perspective> examiner{
      [](vec3 s, vec3 w) { return perspective_weights(s, 1.0f / w); },
      {{"screen_linear_interpolation: the weights on the screen are used as they are.",
        [](vec3 s, vec3 /*w*/) { return s; }},
       {"It multiplies by w. A far corner must count for less: divide.",
        [](vec3 s, vec3 w) { return perspective_weights(s, w); }},
       {"After the division, the weights no longer sum to 1. Divide them by their sum.",
        [](vec3 s, vec3 w) { return s / w; }}}};
  const auto add = [&](const char* check, vec3 weights, vec3 w) {
    examiner.cases.push_back({check, say("screen weights ", weights, ", w ", w),
                              [=](const Perspective& f) { return f(weights, w); }});
  };
  add("all corners equally far", {0.5f, 0.25f, 0.25f}, {2, 2, 2});
  add("at a corner", {0, 1, 0}, {1, 3, 2});
  add("halfway along a receding edge", {0.5f, 0.5f, 0}, {1, 3, 2});
  for (Quarters random; examiner.cases.size() < 30;) {
    const vec3 shares = random.triple(1, 4);
    add("any point", shares / (shares.x + shares.y + shares.z), random.triple(1, 9));
  }
  return examiner.exercise("perspective", "interpolation", answer, [=](Rules& rules) {
    rules.stages.perspective_weights = [=](const vec3& weights, const vec3& inverse_w) {
      return answer(weights, 1.0f / inverse_w);
    };
  });
}

Exercise depth_test(const DepthTest& answer) {
  Examiner<DepthTest> examiner{
      passes<float>,
      {{"no_depth_test: everything passes.",
        [](Compare /*compare*/, float /*a*/, float /*b*/) { return true; }},
       {"reversed_depth_test: the incoming depth belongs on the left.",
        [](Compare compare, float a, float b) { return passes(compare, b, a); }},
       {"It always tests for less. Shadow passes need the other comparisons.",
        [](Compare /*compare*/, float a, float b) { return a < b; }},
       {"It compares with an epsilon. Equal surfaces get exactly equal depths.",
        [](Compare compare, float a, float b) {
          return passes(compare, std::abs(a - b) < 1e-6f ? b : a, b);
        }}}};
  for (int number = 0; number < 8; ++number) {
    const auto compare = static_cast<Compare>(number);
    for (const float incoming : {0.25f, 0.5f, 0.75f, 0.5000001f}) {
      examiner.cases.push_back(
          {say("the comparison ", rasterlab::name_of(compare)),
           say("incoming ", rasterlab::with_digits(incoming, 7), ", stored 0.5"),
           [=](const DepthTest& f) {
             return f(compare, incoming, 0.5f) ? Result({1}, "passes") : Result({0}, "fails");
           }});
    }
  }
  return examiner.exercise("depth_test", "z_buffer", answer,
                           [=](Rules& rules) { rules.stages.passes_depth = answer; });
}

Exercise stencil_ops(const StencilOps& answer) {
  const auto except = [](StencilOp first, StencilOp second, const StencilOps& wrong) -> StencilOps {
    return [=](StencilOp op, int stored, int reference) {
      return op == first || op == second ? wrong(op, stored, reference)
                                         : apply_stencil_op(op, stored, reference);
    };
  };
  using enum StencilOp;
  Examiner<StencilOps> examiner{
      apply_stencil_op<int>,
      {{"increment and decrement wrap. They must stop at 255 and 0.",
        except(increment, decrement,
               [](StencilOp op, int s, int /*r*/) {
                 return (s + (op == increment ? 1 : 255)) % 256;
               })},
       {"In C++, -1 % 256 is -1. Add 255 instead, or use & 255.",
        except(decrement_wrap, decrement_wrap,
               [](StencilOp /*op*/, int s, int /*r*/) { return (s - 1) % 256; })},
       {"~ inverts all 32 bits of an int. Keep only the lowest 8.",
        except(invert, invert, [](StencilOp /*op*/, int s, int /*r*/) { return ~s; })}}};
  for (int number = 0; number < 8; ++number) {
    const auto op = static_cast<StencilOp>(number);
    for (const int stored : {5, 0, 255, 128}) {
      examiner.cases.push_back({say(rasterlab::name_of(op)),
                                say("stored ", stored, ", reference 9"),
                                [=](const StencilOps& f) { return to_real(f(op, stored, 9)); }});
    }
  }
  return examiner.exercise("stencil_ops", "stencil_shadows", answer,
                           [=](Rules& rules) { rules.stages.apply_stencil_op = answer; });
}

}  // namespace exercises
