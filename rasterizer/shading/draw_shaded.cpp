#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/fast/packet_phong.hpp>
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
  // Lines and points have no face to take a normal from, so without their own they are not lit.
  const bool per_face = context.shading == Shading::flat || context.shading == Shading::lambert;
  const bool lacks_normals =
      mesh.data().triangles.empty() && (per_face || mesh.data().normals.empty());
  const bool asks_unlit = material.unlit && context.shading != Shading::normals;
  if ((lacks_normals || asks_unlit) && context.shading != Shading::unlit) {
    ShadingContext unlit = context;
    unlit.shading = Shading::unlit;
    if (context.lighting.ambient()) draw_shaded(frame, mesh, model, material, unlit, state);
    return;
  }

  const detail::ShadedDraw draw{frame, mesh, model, material, context, state};
  const bool own_colors = context.shading == Shading::normals || context.shading == Shading::gooch;
  const bool needs_lights = context.lighting.has_lights() && !material.light_map;
  switch (own_colors || needs_lights ? context.shading : Shading::unlit) {
    case Shading::phong:
    case Shading::toon:
      if (!try_packet_phong(draw, true)) draw_phong(draw);
      break;
    case Shading::pbr:
      if (!try_packet_phong(draw, true)) draw_pbr(draw);
      break;
    case Shading::gooch: draw_gooch(draw); break;
    case Shading::gouraud: draw_gouraud(draw); break;
    case Shading::flat:
    case Shading::lambert: draw_flat(draw); break;
    case Shading::unlit:
      if (!draw.is_detailed() || !try_packet_phong(draw, false)) draw_unlit(draw);
      break;
    case Shading::normals: draw_normals(draw); break;
  }
}

}  // namespace rasterizer
