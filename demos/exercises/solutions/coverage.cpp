#include <glm/glm.hpp>

namespace solution {

bool coverage(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 p) {
  const auto inside = [p](glm::dvec2 from, glm::dvec2 to) {
    const double edge = (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
    const bool top_or_left = to.y < from.y || (to.y == from.y && to.x > from.x);
    return edge > 0 || (edge == 0 && top_or_left);
  };
  return inside(a, b) && inside(b, c) && inside(c, a);
}

}  // namespace solution
