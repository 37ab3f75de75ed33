#pragma once

#include <map>

#include <rasterizer/scene/rules.hpp>
#include <rasterizer/scene/scene.hpp>
#include <rasterizer/shadows/fast/seen_caster.hpp>

namespace rasterizer::detail {

/// What is worked out from a scene's meshes and is worth keeping from frame to frame.
class PreparedObjects {
 public:
  /// Catches up with the scene. Only what has changed is done again.
  void update(const Scene& scene, std::size_t light_samples, const ShadingContext& context);

  /// What to draw for an object.
  const Mesh& mesh(std::size_t object) const { return entries_[object].shape->drawn; }
  const glm::mat4& model(std::size_t object) const { return entries_[object].model; }

  /// What casts its shadow. A material's own shader may have moved the vertices.
  const Mesh& caster_mesh(std::size_t object) const { return entries_[object].cast->drawn; }

  /// The material for the passes that draw opaque things; null if none of the object is opaque.
  /// Where a blended material's alpha is 1, it must hide what lies behind it like any other.
  const Material* opaque_part(std::size_t object) const { return entries_[object].opaque_part; }

  /// Whether any of it is left for the pass that draws transparent things.
  bool is_blended(std::size_t object) const { return entries_[object].is_blended; }

  /// An object's volumes for a light sample. They are rebuilt only if one has moved against the
  /// other.
  const std::vector<ShadowVolume>& volumes(std::size_t object, std::size_t light_sample,
                                           const glm::vec4& source, const VolumeOptions& options,
                                           const Rules* rules = nullptr);

  /// What the tuned route needs in their place, kept likewise.
  const SeenCaster& seen_by(std::size_t object, std::size_t light_sample, const glm::vec4& source);
  const ShadowCaster& caster(std::size_t object) const { return *entries_[object].cast->caster; }

  /// Its silhouette as lines, and points for their joints, from the eye (0) or from a light (1).
  const Mesh& silhouette(std::size_t object, std::size_t viewer, const glm::vec4& viewpoint);

  /// Its normals, or its tangent frames, as coloured lines.
  const Mesh& frames(std::size_t object, bool with_tangent_axes);

  /// How often volumes have been built so far.
  std::size_t volumes_built() const { return volumes_built_; }

 private:
  /// Shared by the objects that have the same mesh.
  struct Shape {
    Mesh source;
    Mesh drawn;
    glm::vec3 origin{0};  ///< The point of the source that `drawn` is measured from.
    glm::vec2 alphas{1};  ///< The least and the greatest of the vertex colours.
    std::optional<ShadowCaster> caster{};
    std::array<std::optional<Mesh>, 2> frames{};
    std::shared_ptr<Shape> neighbours{};  ///< For a pose: what all the poses share.

    void find_neighbours();
  };

  template <class Key, class Value>
  struct Kept {
    std::optional<Key> key;
    Value value;
  };

  struct Entry {
    Mesh source;
    glm::mat4 transform{0};
    bool needs_origin = false;
    std::shared_ptr<Shape> shape;
    std::shared_ptr<Shape> cast;  ///< The same, or as its shader has moved it.
    glm::mat4 model{1};
    const Material* opaque_part = nullptr;
    bool is_blended = false;
    std::unique_ptr<Material> masked;  ///< The opaque part of a blended material.
    std::vector<Kept<std::tuple<glm::vec4, VolumeSource, int>, std::vector<ShadowVolume>>> shadows;
    std::vector<SeenCaster> seen;
    std::array<Kept<glm::vec4, Mesh>, 2> silhouettes;
  };

  void place(Entry& entry, const Object& object);
  void follow_shader(Entry& entry, const Material& material, const ShadingContext& context);
  static void split_by_alpha(Entry& entry, const Object& object, const Settings& settings);
  std::shared_ptr<Shape> shape_of(const Mesh& mesh, const glm::vec3& origin, bool is_drawn = true);

  std::vector<Entry> entries_;
  std::map<std::pair<const MeshData*, bool>, std::weak_ptr<Shape>>
      shapes_;  ///< By whether it is moved.
  std::size_t volumes_built_ = 0;
};

}  // namespace rasterizer::detail
