#include <rasterizer/texture/noise.hpp>
#include <rasterizer/texture/patterns.hpp>

namespace rasterizer::patterns {
namespace {

glm::vec4 with_alpha(glm::vec3 color) { return {color, 1}; }
glm::vec4 with_alpha(glm::vec4 color) { return color; }

/// Calls `color` with each pixel's centre, measured in cells from the top left.
template <class Color>
Image paint(const Options& options, Color color) {
  Image image(options.size, options.size, options.format);
  const float scale = static_cast<float>(options.cells) / static_cast<float>(options.size);
  for (int y = 0; y < options.size; ++y) {
    for (int x = 0; x < options.size; ++x) {
      image.set(x, y, with_alpha(color((glm::vec2(x, y) + 0.5f) * scale)));
    }
  }
  return image;
}

/// How far a point is from the nearest line between cells, along each axis.
glm::vec2 distance_to_lines(glm::vec2 p) { return abs(p - round(p)); }

}  // namespace

Image checker(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    const glm::ivec2 cell(p);
    return (cell.x + cell.y) % 2 == 0 ? options.first : options.second;
  });
}

Image grid(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    return any(lessThan(distance_to_lines(p), glm::vec2(0.05f))) ? options.second : options.first;
  });
}

Image bricks(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    // A brick is two cells long, and each row is shifted by half of one.
    const int row = static_cast<int>(p.y);
    const glm::vec2 brick((p.x + static_cast<float>(row % 2)) / 2, p.y);
    if (any(lessThan(distance_to_lines(brick), glm::vec2(0.03f, 0.06f)))) return options.second;
    const int column = static_cast<int>(brick.x) % glm::max(options.cells / 2, 1);
    const int shade = (row * 7 + column * 3 + row * column) % 5;
    return options.first * (0.7f + 0.075f * static_cast<float>(shade));
  });
}

Image hills(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    const float from_top = min(length(fract(p) - 0.5f) / 0.45f, 1.0f);
    return mix(options.second, options.first, 0.5f + 0.5f * cos(kPi * from_top));
  });
}

Image discs(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    return glm::vec4(options.first, saturate((0.42f - length(fract(p) - 0.5f)) * 10 + 0.5f));
  });
}

Image noise(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    return mix(options.second, options.first, 0.5f + 0.5f * perlin_noise(glm::vec3(p, 0)));
  });
}

Image turbulence(const Options& options) {
  return paint(options, [&](glm::vec2 p) {
    return mix(options.second, options.first,
               saturate(rasterizer::turbulence(glm::vec3(p, 0.5f), 5)));
  });
}

}  // namespace rasterizer::patterns
