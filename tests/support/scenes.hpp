#pragma once

#include <tests/support/drawing.hpp>

namespace test {

/// A white directional light, so many degrees from +z towards +x.
inline Light sun_at(float degrees) {
  return {.type = LightType::directional,
          .direction = -vec3(std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees)))};
}

/// A square from -1 to 1 that faces an orthographic camera and fills its picture, with the centre
/// of the middle pixel on the origin. There is no ambient light and no sRGB.
inline Scene wall_scene(const Material& material, std::vector<Light> lights) {
  const Mesh wall({.positions = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}},
                   .normals = std::vector(4, vec3(0, 0, 1)),
                   .uvs = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                   .triangles = {{0, 1, 2}, {0, 2, 3}}});
  return {.size = {9, 9},
          .ambient = vec3(0),
          .camera = {.height = 2},
          .lights = std::move(lights),
          .objects = {{wall, material}},
          .settings = {.srgb = false}};
}

}  // namespace test
