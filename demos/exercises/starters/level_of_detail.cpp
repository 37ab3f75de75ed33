// Exercise 9: choose the mip level.
// Check it with ./run exercise level_of_detail
#include <cmath>

#include <glm/glm.hpp>

namespace student {

/// The mip level whose texels are as large as the pixel's longer side. `ddx` and `ddy` are the
/// changes in uv from this pixel to the next across and down. Level 0 has `size` texels. Do not
/// round or clamp the answer.
float level_of_detail(glm::vec2 size, glm::vec2 ddx, glm::vec2 ddy) {
  // Your code goes here.
  return 0;
}

}  // namespace student
