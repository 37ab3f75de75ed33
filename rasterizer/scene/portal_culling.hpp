#pragma once

#include <rasterizer/geometry/bvh.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// The part of the screen that a box may cover, in normalized device coordinates.
Bounds screen_extent(const Bounds& box, const glm::mat4& mvp);

/// Finds the objects that may show through a part of the screen, such as a mirror, in a time that
/// depends on how many do.
class PortalCulling {
 public:
  explicit PortalCulling(const Scene& scene);

  /// The objects' numbers, in the scene's order. `window` is in normalized device coordinates, and
  /// nothing shows that is behind `near_plane`.
  std::vector<std::size_t> seen_through(const Bounds& window, const glm::vec4& near_plane,
                                        const glm::mat4& view_projection) const;

 private:
  glm::vec2 pixel_;  ///< Its size in normalized device coordinates.
  Bvh surfaces_;
  Bvh lines_and_points_;                ///< These have a width, and so show beyond their boxes.
  std::vector<std::size_t> unbounded_;  ///< A material's own shader may put them anywhere.
};

}  // namespace rasterizer::detail
