// Mistakes in a fragment's depth, and in the test.
#include <cmath>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>

namespace rasterizer::detail {
namespace {

void no_depth_test(Rules& rules) {
  rules.stages.passes_depth = [](Compare /*compare*/, float /*incoming*/, float /*stored*/) {
    return true;
  };
}

void reversed_depth_test(Rules& rules) {
  // The buffer is taken to be cleared to match; otherwise nothing at all would show.
  rules.stages.passes_depth = [](Compare compare, float incoming, float stored) {
    return passes(compare, -incoming, stored == 1 ? 1 : -stored);
  };
}

void depth_cleared_wrongly(Object& object) { object.depth = DepthState{.test = Compare::never}; }

/// The buffer holds whole numbers from 0 to `Top`.
template <int Top>
void integer_depth(Rules& rules) {
  rules.stages.passes_depth = [right = rules.stages.passes_depth](Compare compare, float incoming,
                                                                  float stored) {
    return right(compare, std::floor(incoming * Top) / Top, std::floor(stored * Top) / Top);
  };
}

/// Gives each vertex another depth in NDC, by a matrix on the three depths.
void mix_depths(Rules& rules, const glm::mat3& matrix) {
  rules.stages.clip_triangle = [matrix, right = rules.stages.clip_triangle](
                                   std::array<glm::vec4, 3> vertices, const ClipVolume& volume) {
    auto& [a, b, c] = vertices;
    if (a.w > 0 && b.w > 0 && c.w > 0) {
      const glm::vec3 depths = matrix * glm::vec3(a.z / a.w, b.z / b.w, c.z / c.w);
      a.z = depths.x * a.w;
      b.z = depths.y * b.w;
      c.z = depths.z * c.w;
    }
    return right(vertices, volume);
  };
}

void depth_corners_unsorted(Rules& rules) { mix_depths(rules, {0, 1, 0, 0, 0, 1, 1, 0, 0}); }

void depth_once_per_triangle(Rules& rules) {
  const glm::vec3 third(1.0f / 3);
  mix_depths(rules, {third, third, third});
}

void eye_depth_interpolated(Rules& rules) {
  rules.stages.to_screen = [right = rules.stages.to_screen](const glm::vec4& p, Rect viewport) {
    ScreenVertex vertex = right(p, viewport);
    // The scale keeps any distance below the buffer's 1. An orthographic w of 1 holds none.
    if (p.w != 1) vertex.depth = p.w * 0x1p-24f;
    return vertex;
  };
}

constexpr auto kDepthMistakes = std::to_array<Mistake>({
    {"no_depth_test", no_depth_test, "Whatever is drawn last is in front.",
     "Keep each pixel's depth, and draw only nearer fragments."},
    {"reversed_depth_test", reversed_depth_test, "Far things hide near ones.",
     "Clear depth to 1 and pass a fragment whose depth is less."},
    {"depth_reversed_not_cleared", in_objects<depth_cleared_wrongly>, "Nothing is drawn.",
     "Clear the depth buffer to the value that loses every test: 1 if the test is less."},
    {"depth_truncated", integer_depth<1>, "Whatever is drawn first is in front.",
     "Keep depth as a float: as an integer, every depth below 1 is 0."},
    {"depth_8_bits", integer_depth<255>,
     "Surfaces that are close together cut each other in steps.",
     "Keep depth as a float. Most of its range is spent just behind the near plane."},
    {"depth_corners_unsorted", depth_corners_unsorted,
     "Parts of triangles poke through what should hide them.",
     "Weight each vertex's depth by that vertex's own barycentric coordinate, also after sorting."},
    {"depth_once_per_triangle", depth_once_per_triangle,
     "Triangles that should cut each other lie wholly in front or behind.",
     "Interpolate depth at each pixel."},
    {"eye_depth_interpolated", eye_depth_interpolated,
     "Large triangles meet others in the wrong place.",
     "Distance is not linear on the screen. Interpolate z / w, or 1 / w."},
});

}  // namespace

std::span<const Mistake> depth_mistakes() { return kDepthMistakes; }

}  // namespace rasterizer::detail
