#include <algorithm>
#include <limits>

#include <rasterizer/shadows/fast/seen_caster.hpp>

namespace rasterizer::detail {
namespace {

float distance_to(const Bounds& box, const glm::vec3& point) {
  return distance(point, clamp(point, box.low, box.high));
}

float clearance_of(const ShadowCaster& caster, const SeenCaster& seen) {
  float least = std::numeric_limits<float>::infinity();
  if (seen.light.w == 0 || caster.edges().triangles.empty()) return least;
  const glm::vec3 light = xyz(seen.light) / seen.light.w;
  const Bounds& bounds = caster.mesh().bounds();
  if (distance_to(bounds, light) > bounds.radius() / 4) return distance_to(bounds, light);

  // A triangle is no nearer than its bounding box, nor than its plane.
  const std::vector<glm::vec3>& p = caster.mesh().data().positions;
  for (std::size_t t = 0; const auto [a, b, c] : caster.edges().triangles) {
    if (seen.sides[t++] == 0) continue;
    const float to_box = distance_to(
        {glm::min(glm::min(p[a], p[b]), p[c]), glm::max(glm::max(p[a], p[b]), p[c])}, light);
    if (to_box >= least) continue;
    const glm::dvec3 normal = normalize(cross(glm::dvec3(p[b] - p[a]), glm::dvec3(p[c] - p[a])));
    const auto to_plane = static_cast<float>(std::abs(dot(normal, glm::dvec3(light - p[a]))));
    least = std::min(least, max(to_plane, to_box));
  }
  return least;
}

}  // namespace

SeenCaster::SeenCaster(const ShadowCaster& caster, const glm::vec4& source)
    : light(source), sides(lit_sides(caster, source)) {
  const Edges& edges = caster.edges();
  const std::vector<int> layers = edges.signed_counts([&](std::size_t t) { return int{sides[t]}; });
  for (std::size_t e = 0; e < layers.size(); ++e) {
    if (layers[e] != 0) silhouette.push_back({edges.lines[e], layers[e]});
  }
  clearance = clearance_of(caster, *this);
}

}  // namespace rasterizer::detail
