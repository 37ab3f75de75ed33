// The painter's algorithm, for the triangles of one mesh.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer::detail {

/// It keeps its memory from one mesh to the next.
class TriangleSorter {
 public:
  /// The triangles' numbers in an order in which none comes after one that hides it. They stay
  /// valid until the next call. If only one winding is `drawn`, the other triangles may come
  /// anywhere.
  ///
  /// In a coarse mesh, every two triangles that overlap on the screen are compared (Newell, Newell
  /// and Sancha, 1972), and the rest keep their order. A fine one is sorted by its triangles'
  /// centres.
  std::span<const std::uint32_t> far_to_near(const MeshData& mesh, const glm::mat4& to_eye_space,
                                             bool is_perspective, std::optional<Winding> drawn);

  /// A triangle in eye space.
  struct Seen {
    std::uint32_t number;
    glm::dmat3 vertices;
    glm::dmat3 rays;       ///< Towards the vertices. A parallel view has its eye moved in to z = 1.
    glm::dvec2 low, high;  ///< Its bounding box on the screen.
  };

 private:
  void sort_by_centres(const MeshData& mesh, const glm::mat4& to_eye_space, bool is_perspective);

  /// False if there are too many.
  bool find_overlaps(const glm::dvec4& viewpoint);
  void add_after_what_it_hides(std::uint32_t triangle);

  std::vector<Seen> seen_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> hides_;  ///< The first hides the second.
  std::vector<bool> is_added_;
  std::vector<std::pair<float, std::uint32_t>> centres_;
  std::vector<std::uint32_t> order_;
};

}  // namespace rasterizer::detail
