#include <algorithm>

#include <glm/ext/matrix_transform.hpp>

#include <rasterizer/math/transform.hpp>

namespace rasterizer {

glm::mat4 concatenate(const glm::mat4& second, const glm::mat4& first) {
  return {transform(second, first[0]), transform(second, first[1]), transform(second, first[2]),
          transform(second, first[3])};
}

glm::mat4 Placement::matrix() const {
  const glm::vec3 angles = glm::radians(rotate);
  glm::mat4 result = glm::translate(glm::mat4(1), translate);
  result = glm::rotate(result, angles.z, {0, 0, 1});
  result = glm::rotate(result, angles.y, {0, 1, 0});
  result = glm::rotate(result, angles.x, {1, 0, 0});
  return glm::scale(result, scale);
}

glm::mat3 normal_matrix(const glm::mat4& model) {
  // The cofactors are the inverse transpose times the determinant.
  const glm::dmat3 m(model);
  const glm::dmat3 cofactors(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  const double size = std::max({length(cofactors[0]), length(cofactors[1]), length(cofactors[2])});
  if (!(size > 0)) return glm::identity<glm::mat3>();
  return {cofactors / (is_mirroring(model) ? -size : size)};
}

bool is_mirroring(const glm::mat4& model) { return determinant(glm::dmat3(model)) < 0; }

}  // namespace rasterizer
