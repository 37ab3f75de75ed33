#pragma once

#include <array>

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>
#include <rasterizer/shading/material.hpp>
#include <rasterizer/texture/environment.hpp>
#include <rasterizer/texture/filter_names.hpp>
#include <rasterizer/texture/patterns.hpp>

namespace rasterizer {

inline constexpr auto kWrapNames = std::to_array<std::string_view>({"repeat", "clamp", "mirror"});

enum class Pattern { checker, grid, bricks, hills, discs, noise, turbulence };
enum class Channel { red, green, blue, alpha };

/// A map: an image file or a pattern, and how it lies on the surface.
struct MapRecipe {
  std::optional<std::string> file;
  Pattern pattern = Pattern::checker;
  patterns::Options options;
  std::optional<float> from_heights;
  std::optional<Wrap> wrap;
  std::optional<Filter> filter;
  glm::vec2 scale{1};
  glm::vec2 offset{0};
  float rotation = 0;
  Channel channel = Channel::red;
};

/// An environment map: six files, one, or else the built-in landscape.
enum class Surroundings { landscape, studio };

struct EnvironmentRecipe {
  Surroundings pattern = Surroundings::landscape;
  std::optional<EnvironmentLayout> layout;
  std::optional<std::string> file;
  std::vector<Image> faces;
  int size = 256;
};

Fields fields_of(MapRecipe& map);
Fields fields_of(EnvironmentRecipe& environment, Assets& assets);

void read_map(const Node& node, TextureMap& map, ColorFormat format, Assets& assets);
Environment read_environment(const Node& node, Assets& assets);

}  // namespace rasterizer
