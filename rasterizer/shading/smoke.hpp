// Smoke is a partly transparent solid texture, drawn as slices that face the viewer, back to front.
#pragma once

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/texture/solid.hpp>

namespace rasterizer {

inline constexpr int kSmokeSlices = 48;

/// Squares from -1 to 1 in x and y, at evenly spaced z from -1 to 1.
const Mesh& smoke_slices();

/// Turns the slices to face a viewer, who is a homogeneous point in world space.
glm::mat4 facing_slices(const glm::mat4& model, const glm::vec4& viewpoint);

/// Fills the unit ball, moved by `model`. Over a length d at a radius r, it hides 1 - exp(-k d) of
/// what lies behind, where k = density * the texture's alpha * (1 - r^2).
void draw_smoke(Framebuffer& frame, const SolidTexture& texture, float density,
                const glm::mat4& model, const glm::mat4& view_projection,
                const glm::vec4& viewpoint,
                const DrawState& state = {
                    .cull = Cull::none, .depth = {.write = false}, .blend = kBlendOver});

}  // namespace rasterizer
