// What the readers of all formats do alike.
#pragma once

#include <optional>
#include <span>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// For formats that have only facets, which stand for curved surfaces as well as for flat ones.
inline constexpr float kCadCreaseAngle = 30;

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

/// Primitives with one material, from these up to the next run's.
struct MaterialRun {
  std::size_t first_triangle = 0;
  std::string name{};
  std::optional<Material> material{};
  std::size_t first_line = 0;
  std::size_t first_point = 0;
};

/// Gives normals to the corners that have none, or one of no length. See `with_vertex_normals`.
MeshData complete_normals(MeshData mesh, std::span<const std::uint32_t> smoothing_groups = {});

/// Tangents follow the UVs at which the normal map is sampled. A plain map's are made when it is
/// drawn.
MeshData with_tangents_for(MeshData mesh, const TextureMap& map);

/// Decodes vertex colours from 0 to 1, as the options ask. Alpha that is 0 everywhere is a filler,
/// and becomes 1.
void decode_colors(MeshData& mesh, const LoadOptions& options);

/// For a format that may give colours up to 1 or up to 255, and does not say which.
void scale_colors_to_one(std::span<glm::vec4> colors);

/// Appends a polygon's triangles, and fails past the limit.
void add_polygon(MeshData& mesh, std::span<const std::uint32_t> indices, ModelSource& source);

/// The material of a mesh for which the file gives none: its vertex colours, or grey.
Material plain_material(const MeshData& mesh);

/// Completes the normals and cuts the mesh into an object for each run. Lines and points, which
/// cannot be lit, become objects of their own after those.
Model build_model(MeshData mesh, std::span<const MaterialRun> runs, const glm::mat4& transform,
                  ModelSource& source);

/// Gathers placed copies of parts into a model. It fails at the limits before it makes any.
class Assembly {
 public:
  explicit Assembly(const ModelSource& source) : source_(source) {}

  /// The part must last until `finish`.
  void place(const Model& part, const glm::dmat4& transform);
  Model finish() const;

 private:
  const ModelSource& source_;
  std::vector<std::pair<const Model*, glm::dmat4>> placed_;
  std::size_t objects_ = 0;
  std::size_t primitives_ = 0;
};

/// Copies vertices out of a mesh, each only once for each part.
class Excerpts {
 public:
  explicit Excerpts(const MeshData& whole) : whole_(whole), copies_(whole.positions.size()) {}

  MeshData take(std::span<const Triangle> triangles, std::span<const Line> lines = {},
                std::span<const std::uint32_t> points = {});

 private:
  struct Copy {
    std::uint32_t part_number = 0;
    std::uint32_t index = 0;
  };

  const MeshData& whole_;
  std::vector<Copy> copies_;
  std::uint32_t part_number_ = 0;
};

}  // namespace rasterizer::detail
