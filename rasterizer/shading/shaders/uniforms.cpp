#include <rasterizer/shading/shaders/uniforms.hpp>

namespace rasterizer::detail {

Uniforms::Uniforms(const ShadedDraw& draw)
    : parts(draw.context.parts),
      mvp(concatenate(draw.context.view_projection, draw.model)),
      model(draw.model),
      normal_matrix(parts.normal_matrix(model)),
      handedness(is_mirroring(model) ? -1 : 1),
      viewpoint(draw.context.viewpoint),
      lighting(draw.context.lighting),
      highlight(draw.context.highlight),
      two_sided(draw.material.two_sided) {
  const Material& material = draw.material;
  surface = {.diffuse = material.diffuse,
             .specular = material.specular,
             .shininess = material.shininess,
             .alpha = material.opacity};
  if (const auto& ambient = lighting.ambient()) {
    surface.ambient = material.ambient.value_or(material.diffuse) * *ambient;
    surface.emissive = material.emissive;
  }
  if (draw.context.shading == Shading::unlit) surface.ambient = material.diffuse;
  const bool dull = material.specular == glm::vec3(0) && !material.fresnel;
  if (dull || draw.context.shading == Shading::lambert) highlight = Highlight::none;
  if (draw.context.shading != Shading::pbr) return;
  surface.specular = glm::vec3(1);  // F takes its place.
  highlight = Highlight::blinn;     // Like that, it needs H.
}

}  // namespace rasterizer::detail
