// What all the built-in shaders know. They derive from this, and each has a file here.
#pragma once

#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/illumination.hpp>

namespace rasterizer::detail {

/// The arguments of `draw_shaded`.
struct ShadedDraw {
  Framebuffer& frame;
  const Mesh& mesh;
  const glm::mat4& model;
  const Material& material;
  const ShadingContext& context;
  const DrawState& state;

  bool is_textured() const { return material.diffuse_map || !mesh.data().colors.empty(); }
  bool is_detailed() const {
    return material.is_detailed() || is_refined(context.lighting) ||
           context.shading == Shading::toon || context.shading == Shading::pbr ||
           context.tint_mip_levels;
  }

  bool has_holes() const {
    return material.alpha == AlphaMode::mask && (is_textured() || is_detailed());
  }

  template <class Shader, class Texturing>
  void with() const {
    frame.draw(mesh, Shader{Texturing(*this)}, state);
  }
};

struct Uniforms {
  explicit Uniforms(const ShadedDraw& draw);

  static constexpr bool kSelfContained = true;

  Parts parts;
  glm::mat4 mvp;
  glm::mat4 model;
  glm::mat3 normal_matrix;
  float handedness;  ///< -1 if the model mirrors, and otherwise 1.
  glm::vec4 viewpoint;
  Lighting lighting;
  Highlight highlight;
  bool two_sided;
  Surface<float> surface;  ///< The material before its maps.

  template <class Real>
  Vec3<Real> world_position(const Vertex<Real>& in) const {
    return xyz(transform(model, in.position));
  }

  template <class Real>
  Vec3<Real> world_normal(const Vertex<Real>& in) const {
    return normalize(transform(normal_matrix, in.normal));
  }
};

/// The normal of the side that is seen.
template <class Real>
Vec3<Real> facing(const Vec3<Real>& normal, Mask<Real> front_facing) {
  return all(front_facing) ? normal : select(front_facing, normal, -normal);
}

template <class Real>
Discardable<Real> fragment_color(const Surface<Real>& surface, const Vec3<Real>& color) {
  return {{color, surface.alpha}, surface.is_hole};
}

void draw_flat(const ShadedDraw& draw);
void draw_gouraud(const ShadedDraw& draw);
void draw_phong(const ShadedDraw& draw);
void draw_pbr(const ShadedDraw& draw);
void draw_gooch(const ShadedDraw& draw);
void draw_unlit(const ShadedDraw& draw);
void draw_normals(const ShadedDraw& draw);

}  // namespace rasterizer::detail
