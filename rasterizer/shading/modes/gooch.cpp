// Gooch shading: the first light turns the surface from a cool colour to a warm one.
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
RASTERIZER_FLATTEN void gooch_colors(Illuminator<Real>& batch) {
  const Uniforms& shader = batch.shader;
  Values<Real> warmth(0.0f);
  for (std::size_t number = 0; number < light_samples_of(shader.lighting).size(); ++number) {
    batch.take_light(number);
    if (batch.light().number != 0) continue;
    // It matters only whether the light arrives, not how bright it is.
    const bool is_reached = batch.arrive([&](std::size_t i, const Incidence<Real>& /*arriving*/) {
      batch.strength[i] = only_where(batch.strength[i] > 0.0f, Real(batch.light().weight));
    });
    if (!is_reached) continue;
    warmth.update(batch.count, [&](std::size_t i, Real sum) {
      return sum + batch.strength[i] * batch.diffuse[i] * batch.shadow_tint[i].y;
    });
  }

  // A light's own pass adds to the cool colour, which is already there.
  const glm::vec3 drawn_before = shader.lighting.ambient() ? glm::vec3(0) : shader.style.cool;
  batch.here.set_colors([&](std::size_t i, const Surface<Real>& surface) {
    const Vec3<Real> color =
        surface.base * (gooch(warmth[i], shader.style.warm, shader.style.cool) - drawn_before);
    if constexpr (std::same_as<Real, float>) note(TermNote{"Gooch's mix of warm and cool", color});
    return color;
  });
}

}  // namespace

const Coloring kGoochColors{gooch_colors<float>, gooch_colors<Lanes>};

}  // namespace rasterizer::detail
