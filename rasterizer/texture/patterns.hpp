// Images made by formula, for scenes that need no files.
#pragma once

#include <rasterizer/texture/image.hpp>

namespace rasterizer::patterns {

/// What every pattern takes. Colours are in linear light.
struct Options {
  int size = 256;  ///< Pixels along each side.
  int cells = 8;   ///< Squares, or rows of bricks, along each side.
  glm::vec3 first{0.9f};
  glm::vec3 second{0.05f};
  ColorFormat format = ColorFormat::srgb8;
};

/// Squares of two colours in turn, the first at the top left.
Image checker(const Options& options = {});

/// Lines of the second colour around squares of the first.
Image grid(const Options& options = {});

/// Bricks of the first colour, each a little different, in mortar of the second.
Image bricks(const Options& options = {});

/// Round hills of the first colour on a ground of the second. As heights, they make dimples or
/// studs.
Image hills(const Options& options = {});

/// Discs of the first colour, with an alpha of 0 between them.
Image discs(const Options& options = {});

/// Perlin noise, from the second colour at -1 to the first at 1. A cell is a step of its lattice.
Image noise(const Options& options = {});

/// Five octaves of it, from the second colour at 0 to the first at 1.
Image turbulence(const Options& options = {});

}  // namespace rasterizer::patterns
