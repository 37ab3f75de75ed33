// Exercise 1: put the world in front of the eye.
// Check it with ./run exercise view_transform
#include <glm/glm.hpp>

namespace student {

/// The matrix from world space to eye space, where the eye is at the origin and looks along -z with
/// y up. `up` need not be a unit vector, nor at right angles to the line of sight.
/// A GLM matrix is made of columns: m[3] is the translation.
glm::mat4 view_transform(glm::vec3 eye, glm::vec3 target, glm::vec3 up) {
  // Your code goes here.
  return glm::mat4(1);
}

}  // namespace student
