// Normals as colours: +x is red, +y green and +z blue.
#include <rasterizer/shading/shaders/texturing.hpp>

namespace rasterizer::detail {
namespace {

struct NormalsShader : Textured {
  template <class Real>
  struct Varyings {
    Vec3<Real> normal;
    CoordinatesOf<Textured, Real> coordinates;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {world_normal(in), this->coordinates(in)};
    return transform(mvp, in.position);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    const Vec3<Real> normal = facing(parts.renormalize(in.normal), pixel.front_facing);
    return fragment_color(this->surface_at(in, pixel), normal * 0.5f + 0.5f);
  }
};

}  // namespace

void draw_normals(const ShadedDraw& draw) { draw.with<NormalsShader>(); }

}  // namespace rasterizer::detail
