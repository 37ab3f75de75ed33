#include <functional>

#include <glm/glm.hpp>

namespace solution {

glm::vec4 bilinear(const std::function<glm::vec4(int x, int y)>& texel, glm::ivec2 size,
                   glm::vec2 uv) {
  const glm::vec2 place = uv * glm::vec2(size) - 0.5f;
  const glm::ivec2 low = floor(place);
  const glm::vec2 t = place - floor(place);
  const auto row = [&](int y) { return mix(texel(low.x, y), texel(low.x + 1, y), t.x); };
  return mix(row(low.y), row(low.y + 1), t.y);
}

}  // namespace solution
