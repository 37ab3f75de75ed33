#include <cmath>

#include <glm/glm.hpp>

namespace solution {

float level_of_detail(glm::vec2 size, glm::vec2 ddx, glm::vec2 ddy) {
  return std::log2(glm::max(length(ddx * size), length(ddy * size)));
}

}  // namespace solution
