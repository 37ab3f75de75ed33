// What the readers of all formats do alike.
#pragma once

#include <optional>
#include <span>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// Keeps a model that lies far from the origin, like a surveyed building, from being rounded to
/// pieces: its floats are measured from a point near its first vertex.
class LocalOrigin {
 public:
  glm::vec3 localize(const glm::dvec3& position);

  /// Takes the local positions back to the file's.
  glm::mat4 transform() const;

 private:
  std::optional<glm::dvec3> origin_;
};

/// Triangles with one material, from `first_triangle` up to the next run's.
struct MaterialRun {
  std::size_t first_triangle = 0;
  std::string name{};
  std::optional<Material> material{};
};

/// Gives normals to the corners that have none, or one of no length.
MeshData complete_normals(MeshData mesh);

/// Decodes vertex colours from 0 to 1, as the options ask.
void decode_colors(MeshData& mesh, const LoadOptions& options);

/// Appends a polygon's triangles, and fails past the limit.
void add_polygon(MeshData& mesh, std::span<const std::uint32_t> corners, ModelSource& source);

/// Completes the normals and cuts the mesh into an object for each run. Lines and points, which
/// cannot be lit, become one more.
Model build_model(MeshData mesh, std::span<const MaterialRun> runs, const glm::mat4& transform,
                  ModelSource& source);

}  // namespace rasterizer::detail
