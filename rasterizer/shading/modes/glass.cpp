// Thin glass is a colour filter: it bends no light, and mirrors the fraction F of it away.
#include <rasterizer/shading/fresnel.hpp>
#include <rasterizer/shading/shader/built_in_shader.hpp>
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
void glass_tint(Illuminator<Real>& batch) {
  const Material& glass = batch.shader.material();
  const PerElement<Vec3<Real>>& to_viewer = batch.to_viewer();
  batch.here.for_each(
      [&](std::size_t i, const Surface<Real>& surface) {
        const Real cosine = abs(dot(batch.here.normal[i], to_viewer[i]));
        const Vec3<Real> tint =
            surface.base * *glass.transmission * (1.0f - fresnel(cosine, glass.ior));
        batch.here.pixels->colors[i] = {mix(Vec3<Real>(1.0f), tint, surface.alpha), Real(1.0f)};
      },
      batch.count);
}

constexpr Coloring kGlassTint{glass_tint<float>, glass_tint<Lanes>};
constexpr ShadingMode kTintMode{.name = "tint", .lit_at = LitAt::nowhere, .coloring = &kGlassTint};

}  // namespace

void draw_tint(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model, const Material& glass,
               const ShadingContext& context, const DrawState& state) {
  // Blending allows for these two. The alpha that is left says where there is any glass at all.
  Material clear = glass;
  clear.opacity = 1;
  clear.alpha_map = {};
  ShadingContext unlit = context;
  unlit.shading = Shading::unlit;
  draw_in_mode({frame, mesh, model, clear, unlit, state}, kTintMode);
}

}  // namespace rasterizer::detail
