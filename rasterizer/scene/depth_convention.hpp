#pragma once

#include <rasterizer/math/camera.hpp>
#include <rasterizer/pipeline/state.hpp>

namespace rasterizer::detail {

/// Which way depth runs. A planner thinks of it as growing with distance, and asks this for the
/// rest.
class DepthConvention {
 public:
  DepthConvention() = default;
  explicit DepthConvention(bool reversed_z) : reversed_z_(reversed_z) {}

  DepthRange range() const {
    return reversed_z_ ? DepthRange::zero_to_one : DepthRange::minus_one_to_one;
  }

  /// What the depth buffer is cleared to.
  float far_depth() const { return far_plane_z(range()); }

  /// The state that does here what `usual` does where depth grows with distance.
  DepthState state(DepthState usual) const;

  /// Makes a plane, whose dot product with a point is its distance in front, the near one. No point
  /// in view may lie further than `most_per_w` times its w from that plane.
  glm::mat4 with_near_plane(glm::mat4 view_projection, const glm::vec4& plane,
                            float most_per_w) const;

 private:
  bool reversed_z_ = false;
};

}  // namespace rasterizer::detail
