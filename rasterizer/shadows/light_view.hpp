#pragma once

#include <limits>
#include <optional>
#include <span>

#include <rasterizer/math/bounds.hpp>
#include <rasterizer/shading/light.hpp>

namespace rasterizer::detail {

/// A camera at a light, fitted to the casters. In its space x runs right, y down and z away.
struct LightView {
  glm::mat4 from_world;
  bool parallel;
  int cube_face;  ///< Or -1 if it is the light's only view.

  /// The rectangle that it sees: of (x, y) if parallel, and otherwise of (x, y) / z.
  glm::vec2 low{0};
  glm::vec2 high{0};
  float near_plane = 0;
  float far_plane = 0;
  float rounding =
      0;  ///< How far a point in its view may be out, for being a float in world space.

  /// From its space to clip space.
  glm::mat4 projection() const;

  /// The z of a value in the depth buffer; infinite where nothing was drawn.
  float distance_at(float depth) const {
    const float distance = parallel ? mix(near_plane, far_plane, depth)
                                    : 1 / ((1 - depth) / near_plane + depth / far_plane);
    return depth >= 1 ? std::numeric_limits<float>::infinity() : distance;
  }
  float depth_at(float distance) const;
};

/// A caster's box, and the matrix that puts it in the world.
using PlacedBox = std::pair<Bounds, glm::mat4>;

/// One view for a directional or a narrow spot light, and otherwise a cube's six, less those that
/// would be empty. Each keeps this fraction of its width clear on every side.
std::vector<LightView> fit_views(const Light& light, std::span<const PlacedBox> casters,
                                 float margin);

/// One view of all the casters from a point light, unless they lie too widely around it.
std::optional<LightView> fit_one_view(Light light, std::span<const PlacedBox> casters,
                                      float margin);

}  // namespace rasterizer::detail
