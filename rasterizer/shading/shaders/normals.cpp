// Normals as colours: +x is red, +y green and +z blue.
#include <rasterizer/shading/shaders/detailed.hpp>

namespace rasterizer::detail {
namespace {

struct NormalsShader : Detailed {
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
    return fragment_color<Real>(here, here.normal * 0.5f + 0.5f);
  }
};

}  // namespace

void draw_normals(const ShadedDraw& draw) { draw.with<NormalsShader, Detailed>(); }

}  // namespace rasterizer::detail
