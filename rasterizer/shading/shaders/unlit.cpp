// Emission and ambient light only. This is also every mode's first pass when there are shadows.
#include <rasterizer/shading/shaders/detailed.hpp>

namespace rasterizer::detail {
namespace {

template <class Texturing>
struct UnlitShader : Texturing {
  template <class Real>
  struct Varyings {
    [[no_unique_address]] CoordinatesOf<Texturing, Real> coordinates;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.coordinates = this->coordinates(in);
    return transform(this->mvp, in.position);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    const Surface<Real> here = this->surface_at(in, pixel);
    return fragment_color(here, unlit_color(here));
  }
};

}  // namespace

void draw_unlit(const ShadedDraw& draw) { draw_with_texturing<UnlitShader>(draw); }

}  // namespace rasterizer::detail
