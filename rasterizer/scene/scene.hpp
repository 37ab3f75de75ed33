#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <rasterizer/math/camera.hpp>
#include <rasterizer/shading/draw_shaded.hpp>

namespace rasterizer {

enum class Shadows { none, volumes };

/// How a scene is drawn.
struct Settings {
  Shading shading = Shading::phong;
  Highlight specular = Highlight::phong;
  Filter filter = Filter::trilinear;
  Shadows shadows = Shadows::none;
  bool srgb = true;  ///< Whether colour maps are decoded and the image is encoded.
};

/// Where an object came from. A model with several materials is one entry of a scene file, but
/// becomes several objects.
struct Origin {
  std::size_t entry = 0;
  std::size_t first_triangle = 0;
};

struct Object {
  Mesh mesh{};  ///< If it has no normals, they are made with the default crease angle.
  Material material{};
  glm::mat4 transform{1};  ///< From object space to world space.
  bool casts_shadow = true;
  std::optional<Origin> origin{};
};

/// All that a picture is made from.
struct Scene {
  glm::ivec2 size{800, 600};
  glm::vec3 background{0};
  glm::vec3 ambient{0.1f};  ///< Ia
  Camera camera{};
  std::vector<Light> lights{};
  std::vector<Object> objects{};
  Settings settings{};

  float aspect() const { return static_cast<float>(size.x) / static_cast<float>(size.y); }
};

/// The box around objects, in world space.
Bounds bounds_of(const std::vector<Object>& objects);

}  // namespace rasterizer
