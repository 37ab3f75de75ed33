#pragma once

#include <optional>

#include <rasterizer/geometry/mesh.hpp>

namespace rasterizer::detail {

/// Finds where rays meet a mesh, for baking. Its triangles are sorted into a tree of boxes.
class RayCaster {
 public:
  explicit RayCaster(Mesh mesh);

  struct Hit {
    float t;
    Triangle corners;
    glm::vec3 weights;
  };

  /// The first triangle at `origin + t * direction` for t between 0 and `end`, whichever way it
  /// faces.
  std::optional<Hit> cast(glm::vec3 origin, glm::vec3 direction, float end) const;

 private:
  /// A box's contents follow it, up to `next`.
  struct Box {
    Bounds bounds;
    std::size_t first, count;  ///< Its triangles, if it holds no smaller boxes.
    std::size_t next;
  };

  void add_box(std::size_t first, std::size_t count);

  Mesh mesh_;
  std::vector<Triangle> triangles_;
  std::vector<Box> boxes_;
};

}  // namespace rasterizer::detail
