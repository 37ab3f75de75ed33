// The part of a scene that a first renderer can draw: triangles, one texture each, and Phong's
// light.
#pragma once

#include <set>
#include <string>

#include <rasterizer/scene/scene.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

struct PlainScene {
  /// Its lights are in world space, its objects in drawing order, and its meshes have normals and
  /// UVs that need no transform.
  Scene scene;

  std::set<std::string> left_out{};

  /// The images of maps that were left out, each with a name such as "object0_normal_map".
  std::vector<std::pair<std::string, Image>> other_maps{};
};

PlainScene plain_scene(const Scene& scene);

/// A texture's first level, as an 8-bit image of colours or of data.
Image image_of(const Texture& texture, bool srgb);

}  // namespace rasterlab
