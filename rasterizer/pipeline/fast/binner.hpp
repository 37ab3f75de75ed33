#pragma once

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/fast/batch.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>

namespace rasterizer::detail {

/// The first half of the fast pipeline: vertex stage, clipper and culling. One thread owns each.
class Binner {
 public:
  /// `tiles` is the size of the framebuffer in tiles.
  explicit Binner(glm::ivec2 tiles);

  /// Fills a batch from its jobs.
  void bin(Batch& batch, Counters& counters);

 private:
  /// A triangle as the mesh has it, for a shader's triangle stage.
  struct Face {
    std::array<std::uint16_t, 3> vertices;
    bool front_facing;
  };
  using VertexIndices = std::array<std::uint16_t, 3>;

  void bin_clear();
  void bin_draw(Counters& counters);
  void project_vertices();
  void cull_packet(const VertexIndices* primitives);
  void add_any(const VertexIndices& primitive);
  void add_clipped(const VertexIndices& primitive);
  void add_piece(const VertexIndices& piece, const VertexIndices& primitive);
  void add_triangle(const VertexIndices& ordered, const VertexIndices& primitive, bool front,
                    const Rect& box);
  void add_to_rows(std::size_t number, const Rect& box);
  void load_faces(std::size_t first, TriangleBatch<Lanes>& batch, std::size_t i) const;
  void shade_faces(std::size_t first_triangle);
  std::uint16_t add_vertex(const ScreenVertex& place, const AnyVaryings& values);

  const ScreenVertex* screen() const { return batch_->screen.data() + job_->screen_start; }
  float* varyings() { return batch_->varyings.data() + job_->varyings_start; }
  const DrawCall& call() const { return job_->draw->call; }
  const AnyShader& shader() const { return job_->draw->shader; }
  const VaryingLayout& layout() const { return shader().traits().layout; }

  glm::ivec2 tiles_;
  Batch* batch_ = nullptr;
  Job* job_ = nullptr;
  std::size_t vertex_count_ = 0;
  bool has_faces_ = false;
  std::size_t provoking_ = 0;
  Scratch<Vec4<Lanes>> clip_positions_;
  Scratch<std::int32_t> outcodes_;
  Scratch<Face> faces_;
};

}  // namespace rasterizer::detail
