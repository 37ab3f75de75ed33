#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer {

DrawState state_for(const Material& material, const glm::mat4& model) {
  return {.cull = material.two_sided ? Cull::none : Cull::back,
          .front_face = is_mirroring(model) ? Winding::clockwise : Winding::counter_clockwise,
          .depth = {.write = !material.is_transparent()},
          .blend = material.is_transparent() ? kBlendOver : Blend{}};
}

void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                 const Material& material, const ShadingContext& context, const DrawState& state) {
  const detail::Uniforms uniforms(model, material, context);
  const detail::ShadedDraw draw{frame, mesh, uniforms, state};
  const bool needs_no_light = !context.lighting.has_lights() && context.shading != Shading::normals;
  switch (needs_no_light ? Shading::unlit : context.shading) {
    case Shading::phong: draw_phong(draw); break;
    case Shading::gouraud: draw_gouraud(draw); break;
    case Shading::flat:
    case Shading::lambert: draw_flat(draw); break;
    case Shading::unlit: draw_unlit(draw); break;
    case Shading::normals: draw_normals(draw); break;
  }
}

}  // namespace rasterizer
