#pragma once

#include <functional>
#include <memory>
#include <vector>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// A block of texels that fills the cube from 0 to 1. Copies share their texels.
class Texture3D {
 public:
  static constexpr int kMaxSize = 256;

  /// No texture. Sampling it gives white.
  Texture3D() = default;

  /// Stores what a function gives at each texel's centre. Throws for a side beyond `kMaxSize`.
  Texture3D(glm::ivec3 size, const std::function<glm::vec4(glm::vec3 point)>& color);

  explicit operator bool() const { return texels_ != nullptr; }
  glm::ivec3 size() const { return size_; }
  bool operator==(const Texture3D&) const = default;

  /// The eight texels around a point, each weighted by its nearness. Outside, the edge goes on.
  template <class Real>
  Vec4<Real> sample(const Vec3<Real>& point) const;

 private:
  glm::ivec3 size_{0};
  std::shared_ptr<const std::vector<glm::vec4>> texels_;
};

}  // namespace rasterizer
