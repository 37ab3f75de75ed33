#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/shader/built_in_shader.hpp>

namespace rasterizer {

DrawState state_for(const Material& material, const glm::mat4& model) {
  return {.cull = material.two_sided ? Cull::none : Cull::back,
          .front_face = is_mirroring(model) ? Winding::clockwise : Winding::counter_clockwise,
          .depth = {.write = !material.is_transparent()},
          .blend = material.is_transparent() ? kBlendOver : Blend{}};
}

void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                 const Material& material, const ShadingContext& context, const DrawState& state) {
  if (material.shader) return material.shader->draw({frame, mesh, model, material, context, state});

  // Lines and points have no face to take a normal from, so without their own they are not lit.
  const bool lacks_normals =
      mesh.data().triangles.empty() &&
      (lit_at(context.shading) == LitAt::face || mesh.data().normals.empty());
  const bool asks_unlit = material.unlit && context.shading != Shading::normals;
  if ((lacks_normals || asks_unlit) && context.shading != Shading::unlit) {
    ShadingContext unlit = context;
    unlit.shading = Shading::unlit;
    if (context.lighting.ambient()) draw_shaded(frame, mesh, model, material, unlit, state);
    return;
  }

  const detail::ShadingMode& mode = detail::mode_of(context.shading);
  const bool has_lights = context.lighting.has_lights() && !material.light_map;
  detail::draw_in_mode(
      {frame, mesh, model, material, context, state},
      has_lights || mode.coloring != nullptr ? mode : detail::mode_of(Shading::unlit));
}

}  // namespace rasterizer
