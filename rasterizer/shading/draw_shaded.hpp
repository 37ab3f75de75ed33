#pragma once

#include <rasterizer/math/camera.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/shading/lighting.hpp>
#include <rasterizer/shading/material.hpp>
#include <rasterizer/shading/shader_parts.hpp>

namespace rasterizer {

/// The built-in shaders.
enum class Shading {
  phong,    ///< The illumination equation at every pixel.
  gouraud,  ///< At every vertex; the colours are interpolated.
  flat,     ///< Once for each triangle.
  lambert,  ///< Flat, with no highlight.
  unlit,    ///< Ie + base * kd
  normals,  ///< The world normal / 2 + 0.5, as a colour.
};

/// What the objects of one picture share.
struct ShadingContext {
  glm::mat4 view_projection{1};     ///< From world space to clip space.
  glm::vec4 viewpoint{0, 0, 1, 0};  ///< As `Camera::viewpoint` gives it.
  Lighting lighting{};
  Shading shading = Shading::phong;
  Highlight highlight = Highlight::phong;
  Filter filter = Filter::trilinear;
  bool srgb = true;  ///< False reads colour maps without decoding them.

  /// Replacements, which only the reference pipeline uses.
  const ShaderParts* parts = nullptr;
};

/// The state that a material asks for when its mesh is moved by `model`: which faces are culled,
/// and for a transparent one, blending without writing depth.
DrawState state_for(const Material& material, const glm::mat4& model);

/// Draws a mesh with a built-in shader. `model` takes it to world space. Smooth shading needs the
/// mesh to have normals.
void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                 const Material& material, const ShadingContext& context, const DrawState& state);

inline void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                        const Material& material, const ShadingContext& context) {
  draw_shaded(frame, mesh, model, material, context, state_for(material, model));
}

}  // namespace rasterizer
