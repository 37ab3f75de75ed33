#pragma once

#include <rasterizer/math/camera.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/shading/lighting.hpp>
#include <rasterizer/shading/material.hpp>
#include <rasterizer/shading/modes.hpp>
#include <rasterizer/shading/shader_parts.hpp>
#include <rasterizer/shading/stylized.hpp>

namespace rasterizer {

/// The colour that shows a mip level: red at 0, then yellow, green, cyan, blue, magenta, and again.
template <class Real>
Vec3<Real> mip_level_color(Real level) {
  const auto channel = [&](float peak) {
    return saturate(abs(6.0f * fract((level - peak) / 6.0f) - 3.0f) - 1.0f);
  };
  return {channel(0), channel(2), channel(4)};
}

/// What the objects of one picture share.
struct ShadingContext {
  glm::mat4 view_projection{1};     ///< From world space to clip space.
  glm::vec4 viewpoint{0, 0, 1, 0};  ///< As `Camera::viewpoint` gives it.
  Lighting lighting{};
  Shading shading = Shading::phong;
  Highlight highlight = Highlight::phong;
  Filter filter = Filter::trilinear;
  int max_taps = 16;
  bool tint_mip_levels = false;
  Environment environment{};  ///< For reflection and refraction, and the light of `pbr`.
  Style style{};
  bool srgb = true;  ///< False reads colour maps without decoding them.

  /// Replacements, which only the reference pipeline uses.
  const ShaderParts* parts = nullptr;

  FrameInputs frame{};
};

/// The arguments of `draw_shaded`.
struct ShadedDraw {
  Framebuffer& frame;
  const Mesh& mesh;
  const glm::mat4& model;
  const Material& material;
  const ShadingContext& context;
  const DrawState& state;
};

/// The state that a material asks for when its mesh is moved by `model`: which faces are culled,
/// and for a transparent one, blending without writing depth.
DrawState state_for(const Material& material, const glm::mat4& model);

/// Draws a mesh with the built-in shader, or the material's own. `model` takes it to world space.
/// Smooth shading needs the mesh to have normals.
void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                 const Material& material, const ShadingContext& context, const DrawState& state);

inline void draw_shaded(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model,
                        const Material& material, const ShadingContext& context) {
  draw_shaded(frame, mesh, model, material, context, state_for(material, model));
}

namespace detail {

/// Flat and Gouraud shading carry each light's reflection to the pixels, where its shadow is
/// found. Beside the 30 varyings that a material can need, there is always room for so many light
/// samples: each takes 2 on each side, or 4 with Fresnel's colour.
constexpr std::size_t most_interpolated_lights(bool has_fresnel) { return has_fresnel ? 4 : 8; }

/// Draws the fraction of the light from behind that glass lets through, for `kBlendMultiply`.
void draw_tint(Framebuffer& frame, const Mesh& mesh, const glm::mat4& model, const Material& glass,
               const ShadingContext& context, const DrawState& state);

}  // namespace detail
}  // namespace rasterizer
