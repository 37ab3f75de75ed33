// Exercise 4: make interpolation perspective-correct.
// Check it with ./run exercise perspective
#include <glm/glm.hpp>

namespace student {

/// A point's barycentric weights in the triangle itself, from its weights on the screen and the
/// clip-space w of the three corners. They sum to 1.
glm::vec3 perspective(glm::vec3 screen_weights, glm::vec3 w) {
  // Your code goes here.
  return screen_weights;
}

}  // namespace student
