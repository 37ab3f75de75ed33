// Moving points and normals from one space to another.
#pragma once

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// `matrix * point`. Every shader that uses this gets the same bits for the same point, on both
/// pipelines, which a later pass with an `equal` depth test relies on.
template <class Real>
RASTERIZER_INLINE Vec4<Real> transform(const glm::mat4& matrix, const Vec4<Real>& point) {
  const auto row = [&](int r) -> Real {
    const Real last = mul_add(matrix[2][r], point.z, matrix[3][r] * point.w);
    return mul_add(matrix[0][r], point.x, mul_add(matrix[1][r], point.y, last));
  };
  return {row(0), row(1), row(2), row(3)};
}

/// `matrix * (point, 1)`.
template <class Real>
RASTERIZER_INLINE Vec4<Real> transform(const glm::mat4& matrix, const Vec3<Real>& point) {
  return transform(matrix, Vec4<Real>(point, Real(1.0f)));
}

/// `matrix * direction`.
template <class Real>
RASTERIZER_INLINE Vec3<Real> transform(const glm::mat3& matrix, const Vec3<Real>& direction) {
  return matrix[0] * direction.x + matrix[1] * direction.y + matrix[2] * direction.z;
}

/// `second * first`, with the same bits wherever it is called, unlike the inline operator.
glm::mat4 concatenate(const glm::mat4& second, const glm::mat4& first);

/// Where an object stands: scaled, then rotated about x, y and z in turn, then translated.
struct Placement {
  glm::vec3 scale{1};
  glm::vec3 rotate{0};  ///< Degrees.
  glm::vec3 translate{0};

  /// From object space to world space.
  glm::mat4 matrix() const;
};

/// The matrix that keeps normals perpendicular to a surface moved by `model`: its inverse
/// transpose, up to a positive factor. It also exists for a model that is squashed flat.
glm::mat3 normal_matrix(const glm::mat4& model);

/// Whether `model` turns a right hand into a left one, and so reverses every triangle's winding.
bool is_mirroring(const glm::mat4& model);

}  // namespace rasterizer
