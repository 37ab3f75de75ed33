// Thin glass is a colour filter: it bends no light, and mirrors the fraction F of it away.
#include <rasterizer/shading/shaders/detailed.hpp>

namespace rasterizer::detail {
namespace {

struct TintShader : Detailed {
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
    const Real cosine = abs(dot(here.normal, direction_to(viewpoint, here.position)));
    const Vec3<Real> tint =
        here.base * *material.transmission * (1.0f - fresnel(cosine, material.ior));
    return {{mix(Vec3<Real>(1.0f), tint, here.alpha), Real(1.0f)}, here.is_hole};
  }
};

}  // namespace

void draw_tint(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model, const Material& glass,
               const ShadingContext& context, const DrawState& state) {
  // Blending allows for these two. The alpha that is left says where there is any glass at all.
  Material clear = glass;
  clear.opacity = 1;
  clear.alpha_map = {};
  ShadingContext unlit = context;
  unlit.shading = Shading::unlit;
  ShadedDraw{frame, mesh, model, clear, unlit, state}.with<TintShader, Detailed>();
}

}  // namespace rasterizer::detail
