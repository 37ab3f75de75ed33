// Flat shading: each triangle is lit once, at its centroid and with its own normal.
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/shading/shaders/texturing.hpp>

namespace rasterizer::detail {
namespace {

template <class Texturing>
struct FlatShader : Uniforms {
  template <class Real>
  struct Varyings {
    Vec3<Real> position;
    LightSums<Real> flat;
    [[no_unique_address]] Coordinates<Texturing, Real> coordinates;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.position = world_position(in);
    out.coordinates = Texturing::coordinates(*this, in);
    return transform(mvp, in.position);
  }

  template <class Real>
  LightSums<Real> triangle(const std::array<Varyings<Real>, 3>& corners,
                           Mask<Real> front_facing) const {
    const auto& [a, b, c] = corners;
    const Vec3<Real> centroid = (a.position + b.position + c.position) * (1.0f / 3);
    const Vec3<Real> normal = face_normal(a.position, b.position, c.position) * handedness;
    return light_at<Real>(centroid, facing(normal, front_facing), surface.shininess);
  }

  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    const Surface<Real> here = surface_at<Texturing>(*this, in, pixel);
    return fragment_color(here, combine(here, in.flat));
  }
};

}  // namespace

void draw_flat(const ShadedDraw& draw) { draw_with_texturing<FlatShader>(draw); }

}  // namespace rasterizer::detail
