// Exercise 3: decide which pixels a triangle covers.
// Check it with ./run exercise coverage
#include <glm/glm.hpp>

namespace student {

/// Whether the point p belongs to the triangle. The units are pixels, y runs down, and a, b, c run
/// clockwise on the screen. A point exactly on an edge belongs to it only if that is a top edge
/// (level, with the triangle below it) or a left edge. These doubles are exact: use no epsilon.
bool coverage(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 p) {
  // Your code goes here.
  return false;
}

}  // namespace student
