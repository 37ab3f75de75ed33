#include <algorithm>
#include <span>

#include <rasterizer/geometry/edges.hpp>
#include <rasterizer/geometry/ray_caster.hpp>

namespace rasterizer::detail {
namespace {

bool meets(const Bounds& box, glm::vec3 origin, glm::vec3 inverse_direction, float end) {
  float start = 0;
  for (int k = 0; k < 3; ++k) {
    const float a = (box.low[k] - origin[k]) * inverse_direction[k];
    const float b = (box.high[k] - origin[k]) * inverse_direction[k];
    if (std::isnan(a + b)) continue;  // The ray runs along this axis's sides.
    start = max(min(a, b), start);
    end = min(max(a, b), end);
  }
  return start <= end * 1.00001f;
}

}  // namespace

RayCaster::RayCaster(Mesh mesh) : mesh_(std::move(mesh)), triangles_(mesh_.data().triangles) {
  const std::vector<glm::vec3>& p = mesh_.data().positions;
  std::erase_if(triangles_, [&](const Triangle& t) {
    return !std::isfinite(length(p[t[0]] + p[t[1]] + p[t[2]]));
  });
  add_box(0, triangles_.size());
}

void RayCaster::add_box(std::size_t first, std::size_t count) {
  const std::vector<glm::vec3>& p = mesh_.data().positions;
  const std::span<Triangle> mine = std::span(triangles_).subspan(first, count);
  Bounds bounds;
  for (const Triangle& triangle : mine) {
    for (const std::uint32_t vertex : triangle) bounds.include(p[vertex]);
  }
  const std::size_t box = boxes_.size();
  boxes_.push_back({bounds, first, count <= 4 ? count : 0, 0});
  if (count > 4) {
    const int axis = bounds.longest_axis();
    std::ranges::nth_element(mine, mine.begin() + std::ssize(mine) / 2, {}, [&](const Triangle& t) {
      return p[t[0]][axis] + p[t[1]][axis] + p[t[2]][axis];
    });
    add_box(first, count / 2);
    add_box(first + count / 2, count - count / 2);
  }
  boxes_[box].next = boxes_.size();
}

std::optional<RayCaster::Hit> RayCaster::cast(glm::vec3 origin, glm::vec3 direction,
                                              float end) const {
  const std::vector<glm::vec3>& p = mesh_.data().positions;
  std::optional<Hit> hit;
  for (std::size_t number = 0; number < boxes_.size();) {
    const Box& box = boxes_[number];
    const bool inside = meets(box.bounds, origin, 1.0f / direction, end);
    number = inside ? number + 1 : box.next;
    for (const Triangle& t : std::span(triangles_).subspan(box.first, inside ? box.count : 0)) {
      // The ray's direction is a mix of the directions to the corners, and so is the hit.
      const glm::dmat3 corners(p[t[0]] - origin, p[t[1]] - origin, p[t[2]] - origin);
      const glm::dvec3 mixed = inverse(corners) * glm::dvec3(direction);
      const double sum = mixed.x + mixed.y + mixed.z;
      if (!all(greaterThanEqual(mixed, glm::dvec3(-1e-7 * sum))) || !(sum * end > 1)) continue;
      end = static_cast<float>(1 / sum);
      hit = {end, t, mixed / sum};
    }
  }
  return hit;
}

}  // namespace rasterizer::detail
