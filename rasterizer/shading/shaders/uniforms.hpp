// What all the built-in shaders know. They derive from this, and each file here holds one of them.
#pragma once

#include <rasterizer/shading/draw_shaded.hpp>
#include <rasterizer/shading/illumination.hpp>

namespace rasterizer::detail {

struct Uniforms {
  Uniforms(const glm::mat4& to_world, const Material& look, const ShadingContext& context);

  static constexpr bool kSelfContained = true;
  bool may_discard() const { return material.alpha == AlphaMode::mask; }

  Parts parts;
  glm::mat4 mvp;
  glm::mat4 model;
  glm::mat3 normal_matrix;
  float handedness;  ///< -1 if the model mirrors, and otherwise 1.
  glm::vec4 viewpoint;
  Lighting lighting;
  Highlight highlight;
  Filter filter;
  Material material;
  Surface<float> surface;  ///< The material before its maps.

  template <class Real>
  Vec3<Real> world_position(const Vertex<Real>& in) const {
    return xyz(transform(model, in.position));
  }

  template <class Real>
  Vec3<Real> world_normal(const Vertex<Real>& in) const {
    return normalize(transform(normal_matrix, in.normal));
  }

  template <class Real>
  LightSums<Real> light_at(const Vec3<Real>& position, const Vec3<Real>& normal,
                           Real shininess) const {
    const LitPoint<Real> point{position, normal, direction_to(viewpoint, position), shininess};
    return illuminate(lighting, highlight, point, parts);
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

/// One draw with a built-in shader.
struct ShadedDraw {
  Framebuffer& frame;
  const Mesh& mesh;
  const Uniforms& uniforms;
  const DrawState& state;

  template <class Shader>
  void with() const {
    frame.draw(mesh, Shader{uniforms}, state);
  }
};

void draw_flat(const ShadedDraw& draw);
void draw_gouraud(const ShadedDraw& draw);
void draw_phong(const ShadedDraw& draw);
void draw_unlit(const ShadedDraw& draw);
void draw_normals(const ShadedDraw& draw);

}  // namespace rasterizer::detail
