#pragma once

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>
#include <rasterizer/texture/patterns.hpp>

namespace rasterizer::detail {

enum class Pattern { checker, grid, bricks };

/// A map: an image file or a pattern, and how it lies on the surface.
struct MapRecipe {
  std::optional<std::string> file;
  Pattern pattern = Pattern::checker;
  patterns::Options options;
  std::optional<Wrap> wrap;
  glm::vec2 scale{1};
  glm::vec2 offset{0};
};

Fields fields_of(MapRecipe& map);

/// Reading a map's field loads it from `assets`.
Fields fields_of(Material& material, Assets& assets);

}  // namespace rasterizer::detail
