#include <rasterizer/scene/depth_convention.hpp>

namespace rasterizer::detail {
namespace {

Compare opposite(Compare test) {
  switch (test) {
    case Compare::less: return Compare::greater;
    case Compare::less_equal: return Compare::greater_equal;
    case Compare::greater: return Compare::less;
    case Compare::greater_equal: return Compare::less_equal;
    default: return test;
  }
}

}  // namespace

DepthState DepthConvention::state(DepthState usual) const {
  if (!reversed_z_) return usual;
  return {opposite(usual.test), usual.write,         usual.clamp,
          -usual.offset_slope,  -usual.offset_units, range()};
}

glm::mat4 DepthConvention::with_near_plane(glm::mat4 view_projection, const glm::vec4& plane,
                                           float most_per_w) const {
  // Using a little less than the whole range keeps all that is in view before the far plane.
  const float span = 0.995f * (far_plane_z(range()) - near_plane_z(range()));
  for (int k = 0; k < 4; ++k)
    view_projection[k].z =
        near_plane_z(range()) * view_projection[k].w + span / most_per_w * plane[k];
  return view_projection;
}

}  // namespace rasterizer::detail
