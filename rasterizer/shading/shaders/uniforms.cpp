#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

Uniforms::Uniforms(const glm::mat4& to_world, const Material& look, const ShadingContext& context)
    : parts(context.parts),
      mvp(concatenate(context.view_projection, to_world)),
      model(to_world),
      normal_matrix(parts.normal_matrix(to_world)),
      handedness(is_mirroring(to_world) ? -1 : 1),
      viewpoint(context.viewpoint),
      lighting(context.lighting),
      highlight(context.highlight),
      filter(context.filter),
      material(look),
      surface{.diffuse = look.diffuse,
              .specular = look.specular,
              .shininess = look.shininess,
              .alpha = look.opacity} {
  if (const auto& ambient = lighting.ambient()) {
    surface.ambient = look.ambient.value_or(look.diffuse) * *ambient;
    surface.emissive = look.emissive;
  }
  if (context.shading == Shading::unlit) surface.ambient = look.diffuse;
  if (context.shading == Shading::lambert || look.specular == glm::vec3(0)) {
    highlight = Highlight::none;
  }
  if (!context.srgb) material.diffuse_map.texture = look.diffuse_map.texture.undecoded();
}

}  // namespace rasterizer::detail
