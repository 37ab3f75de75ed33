// What a scene's frame costs: by stage, and in evaluations of the illumination equation.
#pragma once

#include <rasterizer/scene/renderer.hpp>

namespace rasterizer {

enum class FrameStage {
  planning,
  clearing,
  geometry,
  scanning,
  counting_volumes,
  shading,
  blending,
  resolving
};

/// Draws a frame with only the stages up to this one at work. The difference between two such
/// frames' times is that of a stage, and no clock slows the inner loops.
void draw_as_far_as(FrameStage last, const Scene& scene, Renderer& renderer);

/// Whether the frame that the renderer last drew of this scene has the stage at all.
bool has_stage(FrameStage stage, const Scene& scene, const Renderer& renderer);

/// Draws the scene by the textbook's passes, and counts each light sample at each point that it
/// lights.
std::uint64_t count_lighting_evaluations(const Scene& scene, Renderer& renderer);

}  // namespace rasterizer
