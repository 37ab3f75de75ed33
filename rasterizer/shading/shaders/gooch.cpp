// Gooch shading: the first light turns the surface from a cool colour to a warm one.
#include <rasterizer/shading/shaders/detailed.hpp>

namespace rasterizer::detail {
namespace {

struct GoochShader : Detailed {
  template <class Real>
  struct Varyings {
    Coordinates<Real> coordinates;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.coordinates = coordinates(in);
    return transform(mvp, in.position);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    const DetailedSurface<Real> here = surface_at(in, pixel);
    Real c = 0.0f;
    for (const LightSample& light : light_samples_of(lighting)) {
      const auto [to_light, strength] = incidence(light, here.position);
      const Real facing = select(strength > 0.0f, max(dot(here.normal, to_light), 0.0f), 0.0f);
      if (light.number == 0)
        c += light.weight * facing * visibility(light, here.position, here.face_normal).y;
    }
    // A light's own pass adds to the cool colour, which is already there.
    const glm::vec3 drawn_before = lighting.ambient() ? glm::vec3(0) : style.cool;
    const Vec3<Real> color = here.base * (gooch(c, style.warm, style.cool) - drawn_before);
    if constexpr (std::same_as<Real, float>) note(TermNote{"Gooch's mix of warm and cool", color});
    return fragment_color(here, color);
  }
};

}  // namespace

void draw_gooch(const ShadedDraw& draw) { draw.with<GoochShader, Detailed>(); }

}  // namespace rasterizer::detail
