// Phong shading: the normal is interpolated, and every pixel is lit.
#include <rasterizer/shading/shaders/texturing.hpp>

namespace rasterizer::detail {
namespace {

template <class Texturing>
struct PhongShader : Uniforms {
  template <class Real>
  struct Varyings {
    Vec3<Real> position;
    Vec3<Real> normal;
    [[no_unique_address]] Coordinates<Texturing, Real> coordinates;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {world_position(in), world_normal(in), Texturing::coordinates(*this, in)};
    return transform(mvp, in.position);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    const Surface<Real> here = surface_at<Texturing>(*this, in, pixel);
    const Vec3<Real> normal = facing(parts.renormalize(in.normal), pixel.front_facing);
    const LightSums<Real> sums = light_at(in.position, normal, here.shininess);
    return fragment_color(here, combine(here, sums));
  }
};

}  // namespace

void draw_phong(const ShadedDraw& draw) { draw_with_texturing<PhongShader>(draw); }

}  // namespace rasterizer::detail
