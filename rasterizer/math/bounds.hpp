#pragma once

#include <limits>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// A box along the axes. It starts empty.
struct Bounds {
  glm::vec3 low{std::numeric_limits<float>::infinity()};
  glm::vec3 high{-std::numeric_limits<float>::infinity()};

  bool empty() const { return !(low.x <= high.x); }

  /// The middle of the box; the origin for an empty one.
  glm::vec3 center() const { return empty() ? glm::vec3(0) : 0.5f * low + 0.5f * high; }

  /// The radius of the sphere through the corners.
  float radius() const {
    return empty() ? 0 : static_cast<float>(0.5 * distance(glm::dvec3(low), glm::dvec3(high)));
  }

  /// 0, 1 or 2 for x, y or z.
  int longest_axis() const {
    const glm::vec3 size = high - low;
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  }

  /// Corner 0 to 7: bits 0, 1 and 2 choose the high side in x, y and z.
  glm::vec3 corner(int index) const {
    return {(index & 1) != 0 ? high.x : low.x, (index & 2) != 0 ? high.y : low.y,
            (index & 4) != 0 ? high.z : low.z};
  }

  /// Grows the box to hold a point. A point that is not finite is ignored.
  void include(glm::vec3 point) {
    if (!is_finite(point)) return;
    low = glm::min(low, point);
    high = glm::max(high, point);
  }

  /// Grows the box to hold another, moved by `model`.
  void include(const Bounds& other, const glm::mat4& model = glm::mat4(1)) {
    for (int k = 0; k < 8; ++k) include(glm::vec3(model * glm::vec4(other.corner(k), 1)));
  }
};

}  // namespace rasterizer
