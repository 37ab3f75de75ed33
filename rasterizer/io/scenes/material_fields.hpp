#pragma once

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/map_fields.hpp>
#include <rasterizer/shading/material.hpp>

namespace rasterizer {

/// A solid texture, and whether to store it.
struct SolidRecipe {
  SolidTexture solid;
  std::optional<int> stored;
};

void read_solid(const Node& node, std::optional<SolidTexture>& solid, Assets& assets);

Fields fields_of(SolidRecipe& recipe);

/// Reading a map's field loads it from `assets`.
Fields fields_of(Material& material, Assets& assets);

}  // namespace rasterizer
