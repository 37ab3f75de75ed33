// The scenes that measure fill rate and triangle rate, here and in bench/.
#pragma once

#include <string>
#include <vector>

#include <rasterizer/scene/scene.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

struct Workload {
  std::string name;
  Scene scene;
  bool counts_triangles = false;  ///< Its rate is in triangles, not pixels.
};

/// A depth complexity of 8: screen-filling quads from far to near, so that every fragment is
/// shaded.
Scene layers_scene(glm::ivec2 size, Shading shading, int lights = 1);

/// So many triangles of about this area in pixels, in one draw.
Scene triangles_scene(glm::ivec2 size, double area, std::size_t count);

/// Rings over a floor, with shadow volumes from two lights.
Scene shadows_scene(glm::ivec2 size);

/// `layers_scene` with a texture of this size.
Scene textured_scene(glm::ivec2 size, Filter filter, int texels = 1024);

/// What `rasterlab bench` runs.
std::vector<Workload> short_suite(glm::ivec2 size);

}  // namespace rasterlab
