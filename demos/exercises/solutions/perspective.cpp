#include <glm/glm.hpp>

namespace solution {

glm::vec3 perspective(glm::vec3 screen_weights, glm::vec3 w) {
  const glm::vec3 divided = screen_weights / w;
  return divided / (divided.x + divided.y + divided.z);
}

}  // namespace solution
