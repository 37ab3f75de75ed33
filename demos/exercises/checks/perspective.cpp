#include <exercises/checks/examiner.hpp>

#include <rasterizer/pipeline/interpolate.hpp>

namespace exercises {
namespace {

Case<Perspective> perspective_case(vec3 barycentrics, vec3 w) {
  return {[=] { return show("barycentric coordinates on the screen ", barycentrics, ", w ", w); },
          [=](const Perspective& f) { return Result::of(f(barycentrics, w)); },
          {2e-4, 2e-4}};
}

/// Derivatives need points outside the triangle too, as long as they are short of its horizon.
std::optional<Case<Perspective>> random_perspective(Choices& random) {
  const vec2 two{random.number(-0.25f, 1.25f), random.number(-0.25f, 1.25f)};
  const vec3 barycentrics(two, 1 - two.x - two.y);
  vec3 w(random.magnitude(0.01f, 1000));
  for (int k = 0; k < 3; ++k) w[k] *= random.magnitude(0.0625f, 16);
  if (barycentrics.z < -0.25f ||
      dot(barycentrics, 1.0f / w) < 0.2f * dot(abs(barycentrics), 1.0f / w))
    return std::nullopt;
  return perspective_case(barycentrics, w);
}

}  // namespace

Exercise perspective(const Perspective& answer) {
  Examiner<Perspective> examiner(
      [](vec3 s, vec3 w) { return perspective_weights(s, 1.0f / w); },
      {{"screen_linear_interpolation: the barycentric coordinates on the screen are used "
        "as they are.",
        [](vec3 s, vec3 /*w*/) { return s; }},
       {"It multiplies by w. A far vertex must count for less: divide.",
        [](vec3 s, vec3 w) { return perspective_weights(s, w); }},
       {"After the division, the coordinates no longer sum to 1. Divide them by their sum.",
        [](vec3 s, vec3 w) { return s / w; }}});
  examiner.add("all vertices equally far", perspective_case({0.5f, 0.25f, 0.25f}, {2, 2, 2}));
  examiner.add("at a vertex", perspective_case({0, 1, 0}, {1, 3, 2}));
  examiner.add("halfway along a receding edge", perspective_case({0.5f, 0.5f, 0}, {1, 3, 2}));
  examiner.add_random("points", 1000, random_perspective);
  const auto install = [=](Rules& rules) {
    rules.stages.perspective_weights = [=](const vec3& barycentrics, const vec3& inverse_w) {
      return answer(barycentrics, 1.0f / inverse_w);
    };
  };
  return examiner.examine(answer, {"perspective", {"interpolation"}, install});
}

}  // namespace exercises
