#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include <rasterizer/scene/scene.hpp>
#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer::detail {

/// What is worked out from a scene's meshes and is worth keeping from frame to frame.
class PreparedObjects {
 public:
  /// Catches up with the scene. Only what has changed is done again.
  void update(const Scene& scene);

  /// What to draw for an object.
  const Mesh& mesh(std::size_t object) const { return entries_[object].shape->drawn; }
  const glm::mat4& model(std::size_t object) const { return entries_[object].model; }

  /// The volume of an object for a light. It is rebuilt only if one has moved against the other.
  const ShadowVolume& volume(std::size_t object, std::size_t light, const glm::vec4& source);

  /// How many volumes have been built so far.
  std::size_t volumes_built() const { return volumes_built_; }

 private:
  /// Shared by the objects that have the same mesh.
  struct Shape {
    Mesh source;
    Mesh drawn;
    std::optional<ShadowCaster> caster{};
  };

  struct Shadow {
    glm::vec4 light{0};
    ShadowVolume volume;
  };

  struct Entry {
    Mesh source;
    glm::mat4 transform{0};
    std::shared_ptr<Shape> shape;
    glm::mat4 model{1};
    std::vector<Shadow> shadows;
  };

  std::shared_ptr<Shape> shape_of(const Mesh& mesh);

  std::vector<Entry> entries_;
  std::unordered_map<const MeshData*, std::weak_ptr<Shape>> shapes_;
  std::size_t volumes_built_ = 0;
};

}  // namespace rasterizer::detail
