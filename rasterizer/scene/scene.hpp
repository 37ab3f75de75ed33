#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include <rasterizer/math/camera.hpp>
#include <rasterizer/scene/settings.hpp>

namespace rasterizer {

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
  std::optional<DepthState> depth{};   ///< In place of the usual test and write.
  std::optional<glm::vec3> outline{};  ///< The colour of a line around it, which nothing hides.
  float outline_width = 4;             ///< In pixels.
  std::optional<Origin> origin{};

  bool blocks_light() const {
    return casts_shadow && !(material.smoke > 0) && !material.is_post_processing();
  }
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
  Environment environment{};  ///< What materials reflect and refract.
  bool sky = true;            ///< Whether it also takes the place of the background.

  // For materials' own shaders.
  float time = 0;      ///< In seconds.
  glm::vec4 mouse{0};  ///< In pixels from the bottom left: where it is, and where it was pressed.

  float aspect() const { return static_cast<float>(size.x) / static_cast<float>(size.y); }
};

/// Throws if there is no such object.
const Object& object_of(const Scene& scene, std::size_t number);

/// Whether any material has a shader of its own.
bool has_own_shaders(const Scene& scene);

/// The lights, with those that are on the camera put where they are now.
std::vector<Light> lights_in_world(const Scene& scene);

/// The box around objects, in world space.
Bounds bounds_of(const std::vector<Object>& objects);

}  // namespace rasterizer
