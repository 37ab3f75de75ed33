#include <cmath>

#include <rasterizer/shading/reflection.hpp>

namespace solution {

using namespace rasterizer;

Reflection<float> illumination(glm::vec3 n, glm::vec3 l, glm::vec3 v, float shininess) {
  const float cosine = dot(n, l);
  if (cosine <= 0) return {0, 0};
  const glm::vec3 r = 2 * cosine * n - l;
  return {cosine, std::pow(max(dot(r, v), 0.0f), shininess)};
}

}  // namespace solution
