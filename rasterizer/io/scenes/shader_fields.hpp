#pragma once

#include <rasterizer/glsl/material.hpp>
#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer {

struct ShaderRecipe {
  std::optional<GlslSource> vertex;
  std::optional<GlslSource> fragment;
};

Fields fields_of(ShaderRecipe& recipe, Assets& assets);

/// Its maps wrap as the material's do. A fault in the GLSL throws GlslError.
void read_shader(const Node& node, Material& material, Assets& assets);

/// Whether an object's shader has no vertex stage, and so covers the screen.
bool covers_screen(const Node& object);

}  // namespace rasterizer
