#include <glm/glm.hpp>

namespace solution {

glm::mat4 view_transform(glm::vec3 eye, glm::vec3 target, glm::vec3 up) {
  const glm::vec3 back = normalize(eye - target);
  const glm::vec3 right = normalize(cross(up, back));
  const glm::mat3 rotation = transpose(glm::mat3(right, cross(back, right), back));
  glm::mat4 view(rotation);
  view[3] = glm::vec4(rotation * -eye, 1);
  return view;
}

}  // namespace solution
